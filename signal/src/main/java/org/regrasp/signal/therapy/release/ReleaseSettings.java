package org.regrasp.signal.therapy.release;

import java.util.Collections;
import java.util.List;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.therapy.Muscles;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.Setting;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.rhythm.RhythmSettings;

/** What a study can change. The defaults are the dissertation's, where it gives any. Forces are percentages of the day's maximum. */
final class ReleaseSettings {
    static final double RATE = 1000;
    static final List<String> MONTAGE = List.of(
            "F3", "F1", "Fz", "F2", "F4", "FC5", "FC3", "FC1", "FCz", "FC2", "FC4", "FC6", "C5", "C3", "C1", "Cz", "C2",
            "C4", "C6", "CP5", "CP3", "CP1", "CPz", "CP2", "CP4", "CP6", "P3", "P1", "Pz", "P2", "P4", "POz");
    private static final RhythmSettings USUAL = RhythmSettings.RELEASE;

    static final Setting<Integer> TRAINING_SESSIONS =
            Setting.whole("training-sessions", "Training sessions before an evaluation", "", 3, 0, 60);
    static final Setting<Integer> CALIBRATION_RUNS =
            Setting.whole("calibration-runs", "Calibration runs", "", 9, 1, 12);
    static final Setting<Integer> CALIBRATION_TRIALS =
            Setting.whole("calibration-trials", "Trials in a calibration run", "", 20, 6, 100);
    static final Setting<Integer> RUNS = Setting.whole("runs", "Training or evaluation runs", "", 9, 1, 12);
    static final Setting<Integer> TRIALS = Setting.whole("trials", "Trials in such a run", "", 20, 1, 100);
    static final Setting<Double> BREAK =
            Setting.decimal("break", "Rest between runs (s)", "The next run cannot start sooner.", 60, 0, 1800);

    static final Setting<Double> KNOWN_LOAD = Setting.decimal(
            "known-load",
            "Known load (N)",
            "The therapist puts it on the sensor in each session. With 0, the rig's scale is trusted.",
            0,
            0,
            500);
    static final Setting<Integer> SQUEEZES = Setting.whole("squeezes", "Maximal squeezes", "The best counts.", 3, 1, 5);
    static final Setting<Double> SQUEEZE = Setting.decimal("squeeze", "Maximal squeeze (s)", "", 3, 1.5, 6);
    static final Setting<Double> SQUEEZE_REST =
            Setting.decimal("squeeze-rest", "Rest before a maximal squeeze (s)", "", 30, 1, 180);

    static final Setting<Double> FORCE = Setting.decimal(
            "force",
            "Force to hold (% of maximum)",
            "In calibration, evaluation, the latency test and static tracking.",
            20,
            5,
            50);
    static final Setting<Double> TRAINING_FORCE =
            Setting.decimal("training-force", "Force in training (% of maximum)", "", 15, 5, 50);
    static final Setting<Double> BOX = Setting.decimal("box", "Force box (± % of maximum)", "", 3, 1, 15);
    static final Setting<Double> REACH =
            Setting.decimal("reach", "Time to settle in the box (s)", "After it the trial is given up.", 20, 2, 60);
    static final Setting<Double> HOLD =
            Setting.decimal("hold", "Hold before a calibration or test trial (s)", "", 2, 0.5, 10);
    static final Setting<Double> WARNING = Setting.decimal("warning", "Warning in calibration (s)", "", 2, 1, 10);
    static final Setting<Double> EPOCH =
            Setting.decimal("epoch", "End of the warning that trains the model (s)", "", 1, 0.4, 10);
    static final Setting<Double> ACT = Setting.decimal("act", "Release or keep gripping (s)", "", 2, 0.5, 10);
    static final Setting<Double> CALIBRATION_REST =
            Setting.decimal("calibration-rest", "Rest after a calibration trial (s)", "", 2, 1, 30);

    static final Setting<Double> FEEDBACK_HOLD =
            Setting.decimal("feedback-hold", "Hold before the imagery (s)", "", 1, 0.5, 10);
    static final Setting<Double> IMAGERY =
            Setting.decimal("imagery", "Imagery before the feedback (s)", "", 1, 0.5, 10);
    static final Setting<Double> FEEDBACK = Setting.decimal("feedback", "Longest feedback (s)", "", 3, 0.5, 10);
    static final Setting<Double> VERDICT = Setting.decimal("verdict", "Showing how a trial ended (s)", "", 1, 0.2, 5);
    static final Setting<Double> TRAINING_REST =
            Setting.decimal("training-rest", "Rest after a training trial (s)", "", 2.5, 1, 30);
    static final Setting<Double> EVALUATION_REST =
            Setting.decimal("evaluation-rest", "Rest after an evaluation trial (s)", "", 3, 1, 30);
    static final Setting<Double> THRESHOLD = Setting.decimal(
            "threshold", "Thresholds at a session's start (± SD)", "", 0.4, Thresholds.LEAST, Thresholds.MOST);
    static final Setting<Double> STEP = Setting.decimal(
            "step",
            "Threshold step (SD)",
            "A success and a miss share it, so as to hold the success rate. With 0 the thresholds stay.",
            0.1,
            0,
            1);
    static final Setting<Double> SUCCESS_RATE =
            Setting.decimal("success-rate", "Success rate to hold (%)", "", 70, 50, 95);
    static final Setting<Double> RELEASES =
            Setting.decimal("releases", "Successes that end in a release cue, in evaluation (%)", "", 50, 0, 100);
    static final Setting<Boolean> RECENTRE = Setting.flag(
            "recentre", "Re-centre the control signal between runs", "On the session's earlier trials.", true);
    static final Setting<Integer> REPICK = Setting.whole(
            "repick",
            "Pick the features again every so many sessions",
            "With 0, only when the therapist asks.",
            0,
            0,
            60);

    static final Setting<Integer> LATENCY_TRIALS =
            Setting.whole("latency-trials", "Trials of the latency test", "", 15, 0, 60);
    static final Setting<Double> SHORTEST_WAIT =
            Setting.decimal("shortest-wait", "Shortest wait for the release cue (s)", "", 2, 0.5, 10);
    static final Setting<Double> LONGEST_WAIT =
            Setting.decimal("longest-wait", "Longest wait for the release cue (s)", "", 5, 0.5, 20);
    static final Setting<Double> TEST_REST = Setting.decimal("test-rest", "Rest after a test trial (s)", "", 5, 1, 60);
    static final Setting<Integer> STATIC_TRIALS =
            Setting.whole("static-trials", "Trials of static tracking", "", 10, 0, 60);
    static final Setting<Double> STATIC = Setting.decimal("static", "Static tracking (s)", "", 4, 1, 30);
    static final Setting<Integer> DYNAMIC_TRIALS =
            Setting.whole("dynamic-trials", "Trials of dynamic tracking", "", 15, 0, 60);
    static final Setting<Double> DYNAMIC = Setting.decimal("dynamic", "Dynamic tracking (s)", "", 15, 2, 60);
    static final Setting<Double> DYNAMIC_FORCE =
            Setting.decimal("dynamic-force", "Middle of the moving target (% of maximum)", "", 15, 5, 50);
    static final Setting<Double> DYNAMIC_BOX = Setting.decimal("dynamic-box", "Its box (± % of maximum)", "", 2, 1, 15);
    static final Setting<Double> SWING = Setting.decimal("swing", "Its swing (± % of maximum)", "", 5, 1, 25);
    static final Setting<Double> SWING_HZ = Setting.decimal("swing-hz", "Its frequency (Hz)", "", 0.5, 0.1, 2);
    static final Setting<List<String>> MUSCLES = Setting.muscles(
            "muscles",
            "Muscles of the impaired arm",
            "The first gives the relaxation latency.",
            List.of("FDI", Muscles.FLEXORS, Muscles.EXTENSORS),
            1);

    static final Setting<List<String>> ELECTRODES = Setting.electrodes(
            "electrodes", "Electrodes for the right hand", "They are mirrored for the left.", USUAL.electrodes(), 1);
    static final Setting<Band> BAND =
            Setting.band("band", "Band of the rhythm (Hz)", "", new Band(USUAL.lowHz(), USUAL.highHz()));
    static final Setting<Double> BIN = Setting.decimal("bin", "Width of a bin (Hz)", "", USUAL.binHz(), 1, 10);
    static final Setting<Double> WINDOW =
            Setting.decimal("window", "Window of the spectrum (s)", "", USUAL.windowSeconds(), 0.2, 1);
    static final Setting<Double> OVERLAP =
            Setting.decimal("overlap", "Overlap of the windows (%)", "", 100 * USUAL.overlap(), 0, 90);
    static final Setting<Integer> ORDER =
            Setting.whole("order", "Autoregressive order at 1000 Hz", "", USUAL.order(), 10, 200);
    static final Setting<Double> P = Setting.decimal("p", "p at which a bin is picked", "", USUAL.p(), 0.0001, 0.05);

    static final List<Setting<?>> ALL = List.of(
            TRAINING_SESSIONS,
            CALIBRATION_RUNS,
            CALIBRATION_TRIALS,
            RUNS,
            TRIALS,
            BREAK,
            KNOWN_LOAD,
            SQUEEZES,
            SQUEEZE,
            SQUEEZE_REST,
            FORCE,
            TRAINING_FORCE,
            BOX,
            REACH,
            HOLD,
            WARNING,
            EPOCH,
            ACT,
            CALIBRATION_REST,
            FEEDBACK_HOLD,
            IMAGERY,
            FEEDBACK,
            VERDICT,
            TRAINING_REST,
            EVALUATION_REST,
            THRESHOLD,
            STEP,
            SUCCESS_RATE,
            RELEASES,
            RECENTRE,
            REPICK,
            LATENCY_TRIALS,
            SHORTEST_WAIT,
            LONGEST_WAIT,
            TEST_REST,
            STATIC_TRIALS,
            STATIC,
            DYNAMIC_TRIALS,
            DYNAMIC,
            DYNAMIC_FORCE,
            DYNAMIC_BOX,
            SWING,
            SWING_HZ,
            MUSCLES,
            ELECTRODES,
            BAND,
            BIN,
            WINDOW,
            OVERLAP,
            ORDER,
            P);

    private ReleaseSettings() {}

    static RhythmSettings rhythm(Prescription settings, Hand impaired) {
        return new RhythmSettings(
                        USUAL.method(),
                        settings.get(ELECTRODES),
                        USUAL.commonAverage(),
                        settings.get(BAND).low(),
                        settings.get(BAND).high(),
                        settings.get(BIN),
                        settings.get(WINDOW),
                        settings.get(OVERLAP) / 100,
                        settings.get(ORDER),
                        settings.get(P))
                .forHand(impaired);
    }

    static RhythmSettings rhythm(Setup setup) {
        return rhythm(setup.settings(), setup.impaired());
    }

    static void check(Prescription settings) {
        RhythmSettings rhythm = rhythm(settings, Hand.RIGHT);
        BadInputException.require(
                rhythm.windowSeconds() <= settings.get(EPOCH) && settings.get(EPOCH) <= settings.get(WARNING),
                "What trains the model must last at least one window of the spectrum, and at most the warning.");
        BadInputException.require(
                settings.get(IMAGERY) >= 2 * rhythm.windowSeconds(),
                "The imagery before the feedback must last at least two windows of the spectrum.");
        BadInputException.require(
                settings.get(SHORTEST_WAIT) <= settings.get(LONGEST_WAIT),
                "The shortest wait for the release cue is longer than the longest.");
        BadInputException.require(
                settings.get(BOX) < Math.min(settings.get(FORCE), settings.get(TRAINING_FORCE))
                        && Math.max(settings.get(DYNAMIC_BOX), settings.get(SWING)) < settings.get(DYNAMIC_FORCE),
                "A force box or the target's swing reaches down to no force at all.");
    }

    /** In seconds, if the force always takes all its time to settle in the box. */
    static double longestRun(Prescription settings) {
        double test = settings.get(REACH) + settings.get(HOLD) + settings.get(ACT) + settings.get(TEST_REST);
        double calibration = settings.get(REACH)
                + settings.get(HOLD)
                + settings.get(WARNING)
                + settings.get(ACT)
                + settings.get(CALIBRATION_REST);
        double feedback = settings.get(REACH)
                + settings.get(FEEDBACK_HOLD)
                + settings.get(IMAGERY)
                + settings.get(FEEDBACK)
                + settings.get(ACT)
                + Math.max(settings.get(TRAINING_REST), settings.get(EVALUATION_REST));
        return Collections.max(List.of(
                settings.get(CALIBRATION_TRIALS) * calibration,
                settings.get(TRIALS) * feedback,
                settings.get(LATENCY_TRIALS) * (test + settings.get(LONGEST_WAIT)),
                settings.get(STATIC_TRIALS) * (test + settings.get(STATIC)),
                settings.get(DYNAMIC_TRIALS) * (test + settings.get(DYNAMIC))));
    }
}
