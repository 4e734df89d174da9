package org.regrasp.agent.session;

import static org.regrasp.signal.BadInputException.require;

import java.util.List;
import org.regrasp.agent.device.Hazard;
import org.regrasp.agent.device.SafetyGate;
import org.regrasp.agent.monitor.QualityMeter;
import org.regrasp.agent.therapy.TherapyRun;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.therapy.Control;
import org.regrasp.signal.therapy.Device;

/** What a therapist can do in a session, and when each move is refused. It belongs to the control loop's thread. */
public final class Session {
    private final SessionParts parts;
    private final Conductor conductor;
    private final SafetyGate gate;
    private final Course course;

    Session(SessionParts parts, Conductor conductor) {
        this.parts = parts;
        this.conductor = conductor;
        gate = conductor.gate();
        course = conductor.course();
    }

    public void arm() {
        require(!in(Phase.ENDED), "The session has ended.");
        if (parts.source().waitsForReader()) {
            conductor.intake().forgetHazards();
        }
        Hazard.Alarm hazard = conductor.intake().hazard();
        if (hazard != null) {
            throw new BadInputException(hazard.message());
        }
        gate.arm();
    }

    public void jog(String servo, int step) {
        requireBetweenRuns();
        gate.jog(servo, step);
    }

    public void fit(Fitting fitting) {
        requireBetweenRuns();
        gate.fit(fitting);
        if (conductor.attended() && !fitting.ranges().isEmpty()) {
            course.saveFitting(fitting);
        }
    }

    public void startWarmUp() {
        requireReadyToMove();
        require(parts.equipment().device() == Device.EXOSKELETON, "Only the exoskeleton has a warm-up.");
        conductor.startWarmUp();
    }

    public void startRun() {
        Fitting fitting = requireReadyToMove();
        TherapyRun next = course.next().orElseThrow(() -> new BadInputException("The next run is not ready."));
        int rest = conductor.restSecondsLeft();
        require(rest == 0, "The participant rests for another " + rest + " s.");
        conductor.startRun(next, fitting);
    }

    public void control(String name, Control.Via via) {
        require(in(Phase.RUNNING), "No run is going.");
        require(
                parts.equipment().controls().give(name, via),
                "The therapy takes no command " + Texts.quoted(name) + " now.");
    }

    public void recalibrate() {
        require(in(Phase.READY) && course.canRecalibrate(), "Calibration cannot be repeated now.");
        course.recalibrate();
    }

    /** Pauses a run, or ends the warm-up. */
    public void pause() {
        require(in(Phase.RUNNING) || in(Phase.WARM_UP), "Nothing is running.");
        conductor.halt();
    }

    public void resume() {
        require(in(Phase.PAUSED), "No run is paused.");
        require(gate.armed(), "Press Arm first.");
        conductor.resume();
    }

    public void trip(Hazard.Alarm alarm) {
        conductor.trip(alarm);
    }

    /** Ends the session, and any run under way. */
    public void end() {
        conductor.end(Ending.STOPPED);
    }

    public List<QualityMeter.Reading> readings() {
        return conductor.intake().feed().readings();
    }

    public SessionStatus status() {
        return new StatusReader(parts, conductor).read();
    }

    private boolean in(Phase phase) {
        return conductor.phase() == phase;
    }

    private void requireBetweenRuns() {
        require(in(Phase.READY), "The fitting can only be changed between runs.");
    }

    private Fitting requireReadyToMove() {
        require(in(Phase.READY), "Something else is running.");
        require(gate.armed() || !conductor.attended(), "Press Arm first.");
        return gate.fitting().orElseThrow(() -> new BadInputException("Confirm the fitting first."));
    }
}
