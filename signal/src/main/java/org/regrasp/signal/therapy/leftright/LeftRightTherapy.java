package org.regrasp.signal.therapy.leftright;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.scalp.Electrodes;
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

public final class LeftRightTherapy implements TherapyKind {
    @Override
    public String name() {
        return "imagery-left-right";
    }

    @Override
    public String title() {
        return "Left and right imagery";
    }

    @Override
    public String describe(Prescription settings) {
        String feedback = settings.get(LeftRightSettings.FEEDBACK);
        int earlier = settings.get(LeftRightSettings.EARLIER_SESSIONS);
        return settings.get(LeftRightSettings.CALIBRATION_RUNS) + " calibration, "
                + settings.get(LeftRightSettings.TRAINING_RUNS)
                + " training and " + Texts.counted(settings.get(LeftRightSettings.TEST_RUNS), "test run") + " of "
                + settings.get(LeftRightSettings.TRIALS) + " trials; feedback by "
                + (feedback.equals(LeftRightSettings.BOTH) ? "bar and hands" : feedback)
                + "; decoder " + settings.textOf(LeftRightSettings.DECODER)
                + (earlier > 0 ? ", starting from up to " + Texts.counted(earlier, "earlier session") : "");
    }

    @Override
    public List<Setting<?>> settings() {
        return LeftRightSettings.ALL;
    }

    @Override
    public void check(Prescription settings) {
        LeftRightSettings.check(settings);
    }

    @Override
    public Map<String, String> briefSettings() {
        return Map.ofEntries(
                entry("training-runs", "1"),
                entry("later-training-runs", "1"),
                entry("trials", "12"),
                entry("beep", "0.5"),
                entry("cue", "1"),
                entry("feedback-from", "1.75"),
                entry("trial", "3.5"),
                entry("train-from", "1.5"),
                entry("error-from", "1.5"),
                entry("longest-pause", "0.75"));
    }

    @Override
    public Needs needs(Prescription settings, Hand impaired) {
        return Needs.of(
                LeftRightSettings.RATE, Electrodes.forHand(impaired, settings.get(LeftRightSettings.ELECTRODES)));
    }

    @Override
    public List<String> controlChannels(Setup setup) {
        setup.get(LeftRightSettings.DECODER).span().requireBelowNyquist(setup.rate(), "the source");
        setup.requireRoomFor(setup.get(LeftRightSettings.TRIALS)
                * (setup.get(LeftRightSettings.TRIAL) + setup.get(LeftRightSettings.LONGEST_PAUSE)));
        return TrialSignal.electrodes(setup);
    }

    @Override
    public int plannedRuns(Setup setup, @Nullable Stored memory) {
        return course(setup, memory).plannedRuns();
    }

    @Override
    public Next next(SessionSoFar session) {
        return course(session.setup(), session.memory()).next(session);
    }

    @Override
    public Machine machine(RunStart start) {
        LeftRightPlan plan = LeftRightPlan.of(start.plan());
        return new LeftRightMachine(start, plan.blocks(), plan.decoder());
    }

    @Override
    public Results summary(PastRun run) {
        return LeftRightResults.summary(run);
    }

    @Override
    public Results review(PastRun run) {
        return LeftRightResults.review(run);
    }

    @Override
    public Results reviewSession(List<PastRun> runs) {
        return LeftRightResults.ofSession(runs);
    }

    private static LeftRightCourse course(Setup setup, @Nullable Stored memory) {
        return new LeftRightCourse(setup, LeftRightMemory.of(memory, setup));
    }
}
