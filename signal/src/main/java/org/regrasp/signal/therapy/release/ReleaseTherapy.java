package org.regrasp.signal.therapy.release;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.report.Montage;
import org.regrasp.signal.therapy.Behaviour;
import org.regrasp.signal.therapy.Control;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.Needs;
import org.regrasp.signal.therapy.Next;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.SessionSoFar;
import org.regrasp.signal.therapy.Setting;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.Stored;
import org.regrasp.signal.therapy.TherapyKind;

/** Grip release, with the relaxation-latency test and force tracking; see docs/grip-release.md. */
public final class ReleaseTherapy implements TherapyKind {
    @Override
    public String name() {
        return "grip-release";
    }

    @Override
    public String title() {
        return "Grip release";
    }

    @Override
    public List<Setting<?>> settings() {
        return ReleaseSettings.ALL;
    }

    @Override
    public void check(Prescription settings) {
        ReleaseSettings.check(settings);
    }

    @Override
    public Map<String, String> briefSettings() {
        return Map.ofEntries(
                Map.entry("training-sessions", "1"),
                Map.entry("calibration-runs", "1"),
                Map.entry("calibration-trials", "24"),
                Map.entry("runs", "2"),
                Map.entry("trials", "10"),
                Map.entry("break", "0"),
                Map.entry("squeezes", "1"),
                Map.entry("squeeze", "2"),
                Map.entry("squeeze-rest", "1"),
                Map.entry("hold", "0.5"),
                Map.entry("act", "1"),
                Map.entry("calibration-rest", "1"),
                Map.entry("feedback-hold", "0.5"),
                Map.entry("verdict", "0.3"),
                Map.entry("training-rest", "1"),
                Map.entry("evaluation-rest", "1.5"),
                Map.entry("latency-trials", "2"),
                Map.entry("shortest-wait", "1"),
                Map.entry("longest-wait", "2"),
                Map.entry("test-rest", "1.5"),
                Map.entry("static-trials", "1"),
                Map.entry("static", "2"),
                Map.entry("dynamic-trials", "1"),
                Map.entry("dynamic", "4"));
    }

    @Override
    public String describe(Prescription settings) {
        return "A session of tests and calibration, "
                + Texts.counted(settings.get(ReleaseSettings.TRAINING_SESSIONS), "training session")
                + " of " + Texts.counted(settings.get(ReleaseSettings.RUNS), "run") + " of "
                + Texts.counted(settings.get(ReleaseSettings.TRIALS), "trial") + ", then an evaluation; nothing moves";
    }

    @Override
    public Needs needs(Prescription settings, Hand impaired) {
        List<String> eeg = Stream.concat(
                        ReleaseSettings.MONTAGE.stream(),
                        ReleaseSettings.rhythm(settings, impaired).electrodes().stream())
                .distinct()
                .toList();
        return Needs.of(ReleaseSettings.RATE, eeg)
                .withMuscles(impaired, settings.get(ReleaseSettings.MUSCLES))
                .withForce();
    }

    @Override
    public List<String> controlChannels(Setup setup) {
        setup.get(ReleaseSettings.BAND).requireBelowNyquist(setup.rate(), "the source");
        BadInputException.require(
                setup.eeg().size() > 1, "Grip release needs at least two electrodes, for their common average");
        BadInputException.require(
                setup.get(ReleaseSettings.MUSCLES).size() <= Montage.MOST_MUSCLES_A_SIDE,
                "Grip release records at most " + Montage.MOST_MUSCLES_A_SIDE + " muscles");
        setup.requireRoomFor(ReleaseSettings.longestRun(setup.settings()));
        return ReleaseSettings.rhythm(setup).electrodes();
    }

    @Override
    public List<Control> controls(Prescription settings) {
        Control repick = new Control(FeedbackMachine.REPICK, "Pick the features again from this training", "p");
        return settings.get(ReleaseSettings.KNOWN_LOAD) > 0
                ? List.of(new Control(ForceMachine.LOADED, "The load is on, or off again", "l"), repick)
                : List.of(repick);
    }

    @Override
    public int plannedRuns(Setup setup, @Nullable Stored memory) {
        return new ReleaseCourse(setup, ReleaseMemory.of(memory)).plannedRuns();
    }

    @Override
    public Next next(SessionSoFar session) {
        return new ReleaseCourse(session.setup(), ReleaseMemory.of(session.memory())).next(session.completed());
    }

    @Override
    public Machine machine(RunStart start) {
        ReleasePlan plan = ReleasePlan.of(start.plan());
        return switch (plan.exercise()) {
            case FORCE -> new ForceMachine(start, plan);
            case DYNAMIC, STATIC -> new TrackingMachine(start, plan);
            case LATENCY -> new LatencyMachine(start, plan);
            case CALIBRATION -> new CalibrationMachine(start, plan);
            case TRAINING, EVALUATION -> new FeedbackMachine(start, plan);
        };
    }

    @Override
    public Results summary(PastRun run) {
        return ReleaseResults.summary(run);
    }

    @Override
    public Results review(PastRun run) {
        return ReleaseResults.review(run);
    }

    @Override
    public Results reviewSession(List<PastRun> runs) {
        return ReleaseResults.ofSession(runs);
    }

    @Override
    public Behaviour behaviour(Setup setup) {
        return new GripBehaviour(setup);
    }
}
