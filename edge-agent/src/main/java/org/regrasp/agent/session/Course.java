package org.regrasp.agent.session;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.Failures;
import org.regrasp.agent.Threads;
import org.regrasp.agent.device.SafetyGate;
import org.regrasp.agent.monitor.Feed;
import org.regrasp.agent.store.SessionJournal;
import org.regrasp.agent.therapy.TherapyRun;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.therapy.MachineLog;

/**
 * The session's runs so far and what comes next. Everything slow, from training to waiting for the disk, is done in
 * order on a clerk's thread, so that the control loop never misses a keep-alive.
 */
final class Course {
    private static final int MOST_FAULTS = 500;

    private final SessionParts parts;
    private final ExecutorService clerk = Executors.newSingleThreadExecutor(Threads.named("session clerk"));
    private final List<RunRecord> records;
    private final List<SessionStatus.RunStatus> statuses = new ArrayList<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private SessionJournal.Entry entry;
    private Future<Optional<TherapyRun>> next = CompletableFuture.completedFuture(Optional.empty());
    private TherapyRun.@Nullable Calibration calibration;
    private volatile @Nullable String storageFailure;

    @FunctionalInterface
    private interface Chore {
        void run() throws IOException;
    }

    Course(SessionParts parts) {
        this.parts = parts;
        entry = parts.entry();
        records = new ArrayList<>(parts.earlierRuns());
        records.forEach(run -> statuses.add(new SessionStatus.RunStatus(
                run.number(), run.kind(), run.ending(), 0, 0, 0, run.faults().size(), "Recorded before the restart.")));
        records.forEach(run -> labels.put(
                run.number(),
                run.therapy() instanceof MachineLog log
                        ? log.plan().label()
                        : run.kind().keyword()));
        update(entry);
        planNext();
    }

    SessionJournal.Entry entry() {
        return entry;
    }

    List<SessionStatus.RunStatus> runs() {
        return statuses;
    }

    /** Empty while the clerk is still at it, when training has failed, and when the session is complete. */
    Optional<TherapyRun> next() {
        Optional<TherapyRun> run = next.state() == Future.State.SUCCESS ? next.resultNow() : Optional.empty();
        run.ifPresent(planned -> calibration = planned.calibration().orElse(null));
        return run;
    }

    Map<Integer, String> labels() {
        return Map.copyOf(labels);
    }

    boolean complete() {
        return next.state() == Future.State.SUCCESS && next.resultNow().isEmpty();
    }

    TherapyRun.@Nullable Calibration calibration() {
        return calibration;
    }

    /** Why there is no next run although the session is not complete. */
    @Nullable
    String planningFailure() {
        return next.state() == Future.State.FAILED ? Failures.explain(next.exceptionNow()) : null;
    }

    @Nullable
    String storageFailure() {
        return storageFailure;
    }

    Future<ActiveRun> open(TherapyRun run, Fitting fitting, SafetyGate gate, Feed feed) {
        int number = nextNumber();
        labels.put(number, run.label());
        return clerk.submit(() -> new ActiveRun(parts, run, number, fitting, gate, feed));
    }

    /** Drops a run that was being opened when the session ended. */
    void abandon(Future<ActiveRun> opening) {
        later(() -> {
            if (opening.state() == Future.State.SUCCESS) {
                opening.resultNow().recorder().finish(opening.resultNow().record(Ending.STOPPED));
            }
        });
    }

    void finish(ActiveRun run, Ending ending) {
        RunRecord record = run.record(ending);
        records.add(record);
        statuses.add(run.status(ending));
        later(() -> run.recorder().finish(record));
    }

    void planNext() {
        List<RunRecord> earlier = records.stream()
                .filter(run -> run.number() >= entry.calibrationFrom())
                .toList();
        int number = nextNumber();
        next = clerk.submit(() -> parts.therapy().nextRun(earlier, number));
    }

    /** Not once feedback has been given, since the feedback runs would begin again and exceed the study's dose. */
    boolean canRecalibrate() {
        return parts.therapy().canRecalibrate()
                && statuses.stream().noneMatch(done -> !done.kind().prepares() && done.ending() == Ending.COMPLETED);
    }

    void recalibrate() {
        calibration = null;
        update(entry.calibratingFrom(nextNumber()));
        planNext();
    }

    void addWarmUp(int seconds) {
        update(entry.plusWarmUp(seconds));
    }

    void faultOutsideRuns(String kind, String message) {
        if (entry.faults().size() < MOST_FAULTS) {
            update(entry.plus(new SessionReport.TimedFault(parts.clock().instant(), kind, message)));
        }
    }

    void saveFitting(Fitting fitting) {
        later(() -> parts.store().saveFitting(parts.heading(), fitting));
    }

    /** Waits for the clerk to finish. */
    void close() {
        clerk.close();
    }

    private int nextNumber() {
        return records.isEmpty() ? 1 : records.getLast().number() + 1;
    }

    private void update(SessionJournal.Entry changed) {
        entry = changed;
        later(() -> parts.store().journal().save(changed));
    }

    private void later(Chore chore) {
        clerk.execute(() -> {
            try {
                chore.run();
            } catch (IOException | RuntimeException failure) {
                storageFailure = "The station could not write to its disk: " + Failures.explain(failure)
                        + ". What was recorded is recovered when the agent next starts.";
            }
        });
    }
}
