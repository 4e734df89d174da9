package org.regrasp.signal.therapy.glove;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.therapy.Behaviour;
import org.regrasp.signal.therapy.Control;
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

public final class GloveTherapy implements TherapyKind {
    @Override
    public String name() {
        return "glove";
    }

    @Override
    public String title() {
        return "Glove with EEG, EMG and voice";
    }

    @Override
    public List<Setting<?>> settings() {
        return GloveSettings.ALL;
    }

    @Override
    public void check(Prescription settings) {
        GloveSettings.check(settings);
    }

    @Override
    public Map<String, String> briefSettings() {
        return Map.ofEntries(
                Map.entry("calibration-runs", "1"),
                Map.entry("most-calibration-runs", "2"),
                Map.entry("runs", "2"),
                Map.entry("trials", "6"),
                Map.entry("break", "0"),
                Map.entry("pause", "1"),
                Map.entry("contractions", "1"),
                Map.entry("contraction", "2"),
                Map.entry("contraction-rest", "2"),
                Map.entry("time-limit", "12"));
    }

    @Override
    public String describe(Prescription settings) {
        String parts = switch (settings.get(GloveSettings.TRAINING)) {
            case BOTH -> "cursor by EEG, then grasp by EMG";
            case EEG -> "cursor by EEG alone";
            case EMG -> "grasp by EMG alone";
        };
        return (GloveSettings.steers(settings)
                        ? Texts.counted(settings.get(GloveSettings.CALIBRATION_RUNS), "calibration run") + ", then "
                        : "")
                + Texts.counted(settings.get(GloveSettings.RUNS), "run") + " of "
                + Texts.counted(settings.get(GloveSettings.TRIALS), "trial") + "; " + parts
                + (GloveSettings.gloved(settings) ? "" : "; nothing moves");
    }

    @Override
    public Needs needs(Prescription settings, Hand impaired) {
        List<String> eeg = Stream.concat(
                        GloveSettings.MONTAGE.stream(), GloveSettings.rhythm(settings, impaired).electrodes().stream())
                .distinct()
                .toList();
        Needs needs = Needs.of(GloveSettings.RATE, GloveSettings.steers(settings) ? eeg : List.of());
        if (GloveSettings.grasps(settings)) {
            needs = needs.withMuscles(impaired, settings.get(GloveSettings.MUSCLES));
        }
        return GloveSettings.gloved(settings)
                ? needs.withForceLimit(settings.get(GloveSettings.FORCE_LIMIT)).moving(Device.EXOSKELETON)
                : needs;
    }

    @Override
    public List<String> controlChannels(Setup setup) {
        List<String> channels = new ArrayList<>();
        if (GloveSettings.steers(setup.settings())) {
            setup.get(GloveSettings.BAND).requireBelowNyquist(setup.rate(), "the source");
            channels.addAll(
                    GloveSettings.rhythm(setup.settings(), setup.impaired()).electrodes());
        }
        if (GloveSettings.grasps(setup.settings())) {
            Envelopes.bandAt(setup).requireBelowNyquist(setup.rate(), "the source");
            channels.addAll(Envelopes.channels(setup));
        }
        setup.requireRoomFor(GloveSettings.longestRun(setup.settings()));
        return channels;
    }

    @Override
    public List<Control> controls(Prescription settings) {
        return GloveSettings.grasps(settings)
                ? List.of(
                        new Control("open", "Open", "o"),
                        new Control("close", "Close", "c"),
                        new Control("hold", "Hold", "h"))
                : List.of();
    }

    @Override
    public int plannedRuns(Setup setup, @Nullable Stored memory) {
        Prescription settings = setup.settings();
        return (GloveSettings.grasps(settings) ? 1 : 0)
                + (GloveSettings.steers(settings) ? settings.get(GloveSettings.CALIBRATION_RUNS) : 0)
                + settings.get(GloveSettings.RUNS);
    }

    @Override
    public Next next(SessionSoFar session) {
        return new GloveCourse(session).next();
    }

    @Override
    public Machine machine(RunStart start) {
        return start.plan().kind() == RunKind.MAXIMAL_CONTRACTION
                ? new MaximumMachine(start.setup())
                : new GloveMachine(start);
    }

    @Override
    public Results summary(PastRun run) {
        return GloveResults.summary(run);
    }

    @Override
    public Results review(PastRun run) {
        return GloveResults.review(run);
    }

    @Override
    public Results reviewSession(List<PastRun> runs) {
        return GloveResults.ofSession(runs);
    }

    @Override
    public Behaviour behaviour(Setup setup) {
        return new GlovePatient(setup);
    }
}
