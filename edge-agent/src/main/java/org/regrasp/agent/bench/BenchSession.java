package org.regrasp.agent.bench;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.regrasp.agent.amplifier.Amplifiers;
import org.regrasp.agent.device.Hazard;
import org.regrasp.agent.monitor.Feed;
import org.regrasp.agent.serial.SerialPortLink;
import org.regrasp.agent.session.ControlLoop;
import org.regrasp.agent.session.Phase;
import org.regrasp.agent.session.ScreenChannel;
import org.regrasp.agent.session.Session;
import org.regrasp.agent.session.SessionParts;
import org.regrasp.agent.session.SessionStatus;
import org.regrasp.agent.simulation.SimulatedPatient;
import org.regrasp.agent.simulation.Simulation;
import org.regrasp.agent.store.Outbox;
import org.regrasp.agent.store.SessionJournal;
import org.regrasp.agent.store.StationStore;
import org.regrasp.agent.therapy.grasp.CueSchedule;
import org.regrasp.agent.therapy.grasp.GraspTherapy;
import org.regrasp.agent.therapy.grasp.ShuffledCues;
import org.regrasp.signal.DurableFiles;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Samples;
import org.regrasp.signal.grasp.ChannelRoles;
import org.regrasp.signal.grasp.GraspSettings;
import org.regrasp.signal.grasp.GraspSetup;
import org.regrasp.signal.grasp.GraspTiming;
import org.regrasp.signal.grasp.Intent;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.run.SessionHeading;
import org.regrasp.signal.scalp.Electrodes;

/**
 * A real session, with the calling thread as both its therapist and its amplifier. It sends nothing while a run
 * starts, and so knows each cue's sample.
 */
final class BenchSession implements Closeable {
    static final Hand IMPAIRED = Hand.RIGHT;
    private static final long SEED = 1;
    private static final double MAINS_HZ = 50;
    private static final double BLOCK_SECONDS = 0.02;
    private static final int MOST_BLOCKS_AHEAD = 100;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Deque<Closeable> resources = new ArrayDeque<>();
    private final double rate;
    private final SimulatedPatient patient;
    private final ShuffledCues schedule;
    private final RdaSender amplifier;
    private final TimedBoard board;
    private final CountedSource source;
    private final StationStore store;
    private final ControlLoop loop;
    private final Queue<CueSchedule.PlannedCue> comingCues = new ArrayDeque<>();
    private int runNumber;
    private long runStart;
    private long runLength;
    private long sent;

    BenchSession(int channels, double rate, GraspTiming timing) throws IOException {
        this.rate = rate;
        List<String> eeg = Stream.concat(
                        SimulatedPatient.USUAL_EEG.stream(),
                        Electrodes.all().stream().map(Electrodes.Electrode::name))
                .distinct()
                .limit(channels - (long) SimulatedPatient.EMG.size())
                .toList();
        GraspSetup setup = new GraspSetup(
                GraspSettings.DEFAULT.withTiming(timing),
                new ChannelRoles(eeg, SimulatedPatient.EMG),
                MAINS_HZ,
                List.of(Intent.LEFT, Intent.RIGHT));
        patient = new SimulatedPatient(new Simulation(SEED, 1, true, rate), IMPAIRED, eeg, MAINS_HZ);
        schedule = new ShuffledCues(setup, rate, SEED);
        try {
            Path folder = Files.createTempDirectory("regrasp-bench");
            resources.push(() -> DurableFiles.deleteTree(folder));
            store = StationStore.open(folder);
            resources.push(store::close);
            board = new TimedBoard();
            resources.push(board);
            amplifier = new RdaSender(setup.roles().channels(), rate);
            resources.push(amplifier);
            source = new CountedSource(Amplifiers.open(amplifier.address()));
            resources.push(source::close);
            loop = ControlLoop.attended(parts(new GraspTherapy(setup, IMPAIRED, rate, schedule, SEED)));
            resources.push(loop::close);
            idleUntil(status -> status.obstacle() == null);
            loop.tell(session -> {
                session.fit(TimedBoard.MECHANISM.wholeRange());
                session.arm();
            });
        } catch (IOException | RuntimeException failure) {
            close();
            throw failure;
        }
    }

    int blockFrames() {
        return Samples.count(BLOCK_SECONDS, rate);
    }

    int blockBytes() {
        return amplifier.blockBytes(blockFrames());
    }

    long decisionAt(CueSchedule.PlannedCue cue) {
        return GraspSettings.DEFAULT.cbpt().window().end(cue.sample(), rate);
    }

    List<CueSchedule.PlannedCue> startRun() throws IOException {
        awaitNextRun();
        awaitProcessed();
        loop.tell(Session::startRun);
        await(() -> status().phase() == Phase.RUNNING, "a run did not start");
        CueSchedule.RunPlan plan = schedule.plan(RunKind.FEEDBACK, ++runNumber);
        runStart = sent;
        runLength = plan.samples();
        comingCues.addAll(plan.cues());
        return plan.cues();
    }

    /** Sends up to this sample of the run, at the amplifier's pace or as fast as it is taken. Gives the time just before the last block was sent. */
    long sendUntil(long sample, boolean paced) throws IOException {
        long began = System.nanoTime();
        long first = sent;
        long sentAt = began;
        while (sent < runStart + sample) {
            loop.consoleSeen();
            amplifier.prepare((int) Math.min(blockFrames(), runStart + sample - sent), this::nextFrame);
            long due = began + (long) ((sent - first) / rate * 1e9);
            while (paced && due - System.nanoTime() > 0) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            if (sent - source.accountedFor() > (long) MOST_BLOCKS_AHEAD * blockFrames()) {
                await(
                        () -> sent - source.accountedFor() < (long) MOST_BLOCKS_AHEAD / 2 * blockFrames(),
                        "the station takes no more samples");
            }
            sentAt = System.nanoTime();
            amplifier.send();
        }
        return sentAt;
    }

    void finishRun() throws IOException {
        sendUntil(runLength, false);
        awaitProcessed();
        idleUntil(status -> status.phase() != Phase.RUNNING);
    }

    /** Waits until the last run is packed and any decoder trained, then drops the packed runs, as an upload would. */
    void awaitNextRun() throws IOException {
        idleUntil(status -> status.next() != null || status.phase() == Phase.ENDED);
        for (Outbox.Item item : store.outbox().items()) {
            store.outbox().confirmed(item);
        }
    }

    void awaitTaken() throws IOException {
        await(() -> source.accountedFor() == sent, "samples went missing uncounted");
    }

    /** The loop answers only between blocks, so once it has answered it is done with every frame that it took. */
    SessionStatus awaitProcessed() throws IOException {
        awaitTaken();
        return status();
    }

    boolean handClosed() throws IOException {
        return awaitProcessed().targets().getLast()
                == TimedBoard.MECHANISM.servos().getLast().closed();
    }

    long awaitClosing() throws IOException {
        return board.awaitClosing();
    }

    long sent() {
        return sent;
    }

    long lostSamples() {
        return sent - source.delivered();
    }

    /** The threads that stand in for hardware, whose work is not the station's. */
    List<Thread> standIns() {
        return List.of(Thread.currentThread(), board.thread());
    }

    @Override
    public void close() throws IOException {
        if (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } finally {
                close();
            }
        }
    }

    private SessionParts parts(GraspTherapy therapy) {
        Clock clock = Clock.systemUTC();
        SessionHeading heading = new SessionHeading(
                UUID.randomUUID(),
                clock.instant(),
                "BENCH",
                "BENCH",
                "BENCH",
                UUID.randomUUID(),
                IMPAIRED,
                Origin.SIMULATED,
                source.description(),
                "Virtual servo board",
                null,
                null);
        Feed.Wiring wiring = new Feed.Wiring(
                therapy.channels(),
                therapy.channels(),
                therapy.controlChannels(),
                MAINS_HZ,
                Double.POSITIVE_INFINITY,
                Duration.ofSeconds(2));
        return new SessionParts(
                SessionJournal.Entry.opening(heading, "bench", therapy.setup().settings(), SEED),
                List.of(),
                therapy,
                source,
                wiring,
                TimedBoard.MECHANISM,
                Map.of(),
                () -> new SerialPortLink(board.portName()),
                store,
                new ScreenChannel(),
                clock);
    }

    private void nextFrame(double[] frame) {
        CueSchedule.PlannedCue cue = comingCues.peek();
        if (cue != null && runStart + cue.sample() == sent) {
            patient.see(sent, comingCues.remove().intent());
        }
        patient.next(frame);
        sent++;
    }

    private SessionStatus status() throws IOException {
        SessionStatus status = loop.call(Session::status);
        Hazard.Alarm alarm = status.alarm();
        String problem = alarm != null ? alarm.message() : status.problem();
        if (problem != null) {
            throw new IOException("the benchmark's session stopped. " + problem);
        }
        return status;
    }

    private void idleUntil(Predicate<SessionStatus> reached) throws IOException {
        await(
                () -> {
                    if (reached.test(status())) {
                        return true;
                    }
                    sendUntil(sent - runStart + blockFrames(), true);
                    return false;
                },
                "the session did not get ready");
    }

    private void await(Condition condition, String failure) throws IOException {
        long began = System.nanoTime();
        while (!condition.holds()) {
            if (System.nanoTime() - began > PATIENCE.toNanos()
                    || Thread.currentThread().isInterrupted()) {
                status();
                throw new IOException("the benchmark failed: " + failure);
            }
            loop.consoleSeen();
            LockSupport.parkNanos(200_000);
        }
    }

    @FunctionalInterface
    private interface Condition {
        boolean holds() throws IOException;
    }
}
