package org.regrasp.signal.therapy.robot;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.scalp.Electrodes;
import org.regrasp.signal.therapy.Device;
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

public final class RobotTherapy implements TherapyKind {
    @Override
    public String name() {
        return "imagery-robot";
    }

    @Override
    public String title() {
        return "Motor imagery with a robot";
    }

    @Override
    public List<Setting<?>> settings() {
        return RobotSettings.ALL;
    }

    @Override
    public void check(Prescription settings) {
        RobotSettings.check(settings);
    }

    @Override
    public Map<String, String> briefSettings() {
        return Map.of(
                "screening-runs",
                "2",
                "screening-trials",
                "24",
                "calibration-trials",
                "8",
                "runs",
                "2",
                "trials",
                "8",
                "break",
                "0",
                "prepare",
                "0.5",
                "imagery",
                "3",
                "rest",
                "4",
                "move",
                "0.5");
    }

    @Override
    public String describe(Prescription settings) {
        return "After a screening session: " + settings.get(RobotSettings.CALIBRATION_TRIALS)
                + " calibration trials, then "
                + Texts.counted(settings.get(RobotSettings.RUNS), "run") + " of "
                + Texts.counted(settings.get(RobotSettings.TRIALS), "trial") + "; decoder "
                + settings.textOf(RobotSettings.DECODER)
                + (settings.get(RobotSettings.DEVICE) ? "" : "; nothing moves");
    }

    @Override
    public Needs needs(Prescription settings, Hand impaired) {
        Stream<String> read = settings.get(RobotSettings.ELECTRODES).stream()
                .flatMap(name -> Stream.of(name, Electrodes.mirror(name)));
        Needs needs = Needs.of(
                RobotSettings.RATE,
                Stream.concat(RobotSettings.MONTAGE.stream(), read).distinct().toList());
        return settings.get(RobotSettings.DEVICE) ? needs.moving(Device.ROBOT, Device.EXOSKELETON) : needs;
    }

    @Override
    public List<String> controlChannels(Setup setup) {
        setup.get(RobotSettings.DECODER).span().requireBelowNyquist(setup.rate(), "the source");
        int trials = Math.max(
                setup.get(RobotSettings.TRIALS),
                Math.max(setup.get(RobotSettings.SCREENING_TRIALS), setup.get(RobotSettings.CALIBRATION_TRIALS)));
        setup.requireRoomFor(trials
                * (setup.get(RobotSettings.PREPARE)
                        + setup.get(RobotSettings.IMAGERY)
                        + setup.get(RobotSettings.REST)));
        return Windows.electrodes(setup);
    }

    @Override
    public int plannedRuns(Setup setup, @Nullable Stored memory) {
        return new RobotCourse(setup, RobotMemory.of(memory)).plannedRuns();
    }

    @Override
    public Next next(SessionSoFar session) {
        return new RobotCourse(session.setup(), RobotMemory.of(session.memory())).next(session);
    }

    @Override
    public Machine machine(RunStart start) {
        return new RobotMachine(start);
    }

    @Override
    public Results summary(PastRun run) {
        return RobotResults.summary(run);
    }

    @Override
    public Results review(PastRun run) {
        return RobotResults.review(run);
    }

    @Override
    public Results reviewSession(List<PastRun> runs) {
        return RobotResults.ofSession(runs);
    }
}
