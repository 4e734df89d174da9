package org.regrasp.agent.session;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.Failures;
import org.regrasp.agent.device.ForceSensor;
import org.regrasp.agent.device.Hazard;
import org.regrasp.agent.device.SafetyGate;
import org.regrasp.agent.monitor.Feed;
import org.regrasp.agent.therapy.Screen;
import org.regrasp.agent.therapy.TherapyRun;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.therapy.Device;
import org.regrasp.signal.therapy.View;

/**
 * Takes a session through its phases, turn by turn, on the control loop's thread. Whether a therapist's move is allowed
 * is for {@link Session} to say.
 */
final class Conductor {
    private static final long IDLE_NANOS = 5_000_000;
    private static final long PORT_WAIT_NANOS = 100_000;

    private final SessionParts parts;
    private final boolean attended;
    private final Course course;
    private final Intake intake;
    private final SafetyGate gate;
    private Phase phase = Phase.READY;
    private @Nullable WarmUp warmUp;
    private @Nullable Future<ActiveRun> opening;
    private @Nullable ActiveRun run;
    private @Nullable String failure;
    private @Nullable Long lastRunEndedAt;

    /** With nobody in attendance to re-arm it, a tripped session goes on disarmed rather than pausing. */
    Conductor(SessionParts parts, boolean attended) {
        this.parts = parts;
        this.attended = attended;
        Events events = new Events();
        intake = new Intake(parts, events);
        course = new Course(parts);
        ForceSensor sensor = parts.equipment().force();
        gate = new SafetyGate(
                parts.equipment().device(),
                sensor == null ? null : sensor.boardInput(),
                parts.mechanism(),
                parts.watchdogPositions(),
                parts.board(),
                System::nanoTime,
                events);
        if (parts.equipment().device() == Device.NONE) {
            gate.fit(parts.mechanism().wholeRange());
        }
        parts.screens().show(Screen.of(Screen.Kind.WAITING));
    }

    Phase phase() {
        return phase;
    }

    SafetyGate gate() {
        return gate;
    }

    Course course() {
        return course;
    }

    boolean attended() {
        return attended;
    }

    Intake intake() {
        return intake;
    }

    Optional<ActiveRun> run() {
        return Optional.ofNullable(run);
    }

    @Nullable
    String failure() {
        return failure;
    }

    /** Nobody tires in a session without a participant. */
    int restSecondsLeft() {
        if (!attended || lastRunEndedAt == null || phase != Phase.READY) {
            return 0;
        }
        double rest = course.next().map(TherapyRun::restSeconds).orElse(0.0);
        return (int) Math.max(0, Math.ceil(rest - (System.nanoTime() - lastRunEndedAt) / 1e9));
    }

    int warmUpSeconds(long now) {
        return course.entry().warmUpSeconds() + (warmUp == null ? 0 : warmUp.seconds(now));
    }

    void startWarmUp() {
        warmUp = new WarmUp(gate, parts.screens(), parts.heading().impairedHand(), System.nanoTime());
        phase = Phase.WARM_UP;
    }

    void startRun(TherapyRun next, Fitting fitting) {
        opening = course.open(next, fitting, gate, intake.feed());
        phase = Phase.STARTING;
    }

    void halt() {
        gate.rest();
        parts.source().viewShown(View.of("waiting"), 0);
        if (warmUp != null) {
            course.addWarmUp(warmUp.seconds(System.nanoTime()));
            warmUp = null;
            phase = Phase.READY;
            parts.screens().show(Screen.of(Screen.Kind.WAITING));
        } else if (run != null) {
            run.released();
            phase = Phase.PAUSED;
            parts.screens().show(Screen.of(Screen.Kind.PAUSED));
        }
    }

    void resume() {
        if (run != null && !parts.source().waitsForReader()) {
            run.resumeAfterGap();
        }
        // Drops what was said during the pause.
        passControls();
        parts.screens().show(Screen.of(Screen.Kind.RELAX));
        phase = Phase.RUNNING;
    }

    void trip(Hazard.Alarm alarm) {
        if (phase != Phase.ENDED) {
            gate.trip(alarm);
        }
    }

    void end(Ending ending) {
        if (phase != Phase.ENDED) {
            halt();
            finishRun(ending);
            if (opening != null) {
                course.abandon(opening);
            }
            phase = Phase.ENDED;
            parts.screens().show(Screen.of(Screen.Kind.DONE));
        }
    }

    /** One turn of the control loop. It takes at most about 10 ms. */
    void step() throws IOException {
        readSignal();
        gate.tick();
        long now = System.nanoTime();
        if (run != null) {
            run.tick(now);
        }
        if (warmUp != null) {
            warmUp.tick(now);
            if (warmUpSeconds(now) >= parts.therapy().warmUpSeconds()) {
                halt();
            }
        }
        if (phase == Phase.READY && attended) {
            parts.screens().show(Screen.of(restSecondsLeft() > 0 ? Screen.Kind.BREAK : Screen.Kind.WAITING));
        }
        if (opening != null && opening.isDone()) {
            begin(opening);
        }
        if (course.storageFailure() != null) {
            throw new IOException(course.storageFailure());
        }
        if (phase == Phase.READY && course.complete()) {
            end(Ending.STOPPED);
        }
    }

    /** Releases the hand first, since whatever failed may fail again. */
    void fail(Throwable cause) {
        failure = course.storageFailure() != null
                ? course.storageFailure()
                : "The session failed: " + Failures.explain(cause);
        trip(Hazard.SOFTWARE_ERROR.because(failure));
        end(Ending.FAILED);
    }

    /** Lets go of the device and the source. The course may still be writing. */
    void letGo() {
        gate.close();
        parts.source().close();
        parts.equipment().controls().close();
    }

    private void readSignal() throws IOException {
        boolean waits = parts.source().waitsForReader();
        passControls();
        if (waits && (phase != Phase.RUNNING || gate.busy())) {
            LockSupport.parkNanos(phase == Phase.RUNNING ? PORT_WAIT_NANOS : IDLE_NANOS);
            return;
        }
        intake.feed().fetch();
        watchSignal();
        while ((!waits || phase == Phase.RUNNING) && intake.next(gate)) {
            // Before the therapy sees the frame, so that it cannot close a hand whose force is past the limit.
            if (intake.forceUnsafe()) {
                watchSignal();
            }
            if (phase == Phase.RUNNING && run != null) {
                run.accept(intake.frame());
                if (run.finished()) {
                    finishRun(Ending.COMPLETED);
                    course.planNext();
                } else if (phase == Phase.PAUSED) {
                    // The gate tripped within the frame, and the therapy went on to show its next picture.
                    parts.screens().show(Screen.of(Screen.Kind.PAUSED));
                }
            }
            watchSignal();
        }
        if (phase == Phase.RUNNING && intake.feed().ended()) {
            throw new IOException("the recording ended before the run did");
        }
    }

    private void passControls() {
        for (Controls.Given given = parts.equipment().controls().take();
                given != null;
                given = parts.equipment().controls().take()) {
            if (phase == Phase.RUNNING && run != null) {
                run.control(given);
            }
        }
    }

    private void watchSignal() {
        Hazard.Alarm hazard = intake.hazard();
        if (hazard != null && gate.armed()) {
            gate.trip(hazard);
        }
    }

    private void begin(Future<ActiveRun> opened) throws IOException {
        opening = null;
        if (opened.state() == Future.State.FAILED) {
            throw new IOException(Failures.explain(opened.exceptionNow()), opened.exceptionNow());
        }
        run = opened.resultNow();
        phase = gate.armed() || !attended ? Phase.RUNNING : Phase.PAUSED;
    }

    private void finishRun(Ending ending) {
        gate.rest();
        ActiveRun finished = run;
        run = null;
        phase = Phase.READY;
        if (finished != null) {
            finished.released();
            course.finish(finished, ending);
            lastRunEndedAt = System.nanoTime();
        }
        parts.source().viewShown(View.of("waiting"), 0);
        parts.screens().show(Screen.of(Screen.Kind.WAITING));
    }

    private final class Events implements Feed.Listener, SafetyGate.Listener {
        @Override
        public void gap() {
            if (run != null) {
                run.gap();
            }
        }

        @Override
        public void fault(String kind, String message) {
            if (run != null) {
                run.fault(kind, message);
            } else {
                course.faultOutsideRuns(kind, message);
            }
        }

        @Override
        public void tripped(Hazard.Alarm alarm) {
            fault(alarm.hazard().keyword(), alarm.message());
            if (attended) {
                halt();
            } else if (run != null) {
                run.released();
            }
        }

        @Override
        public void holdEnded() {
            fault("longest-hold", "The hand had been closed for the longest hold of its fitting, and was released.");
            if (run != null) {
                run.released();
            }
        }
    }
}
