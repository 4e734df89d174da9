package org.regrasp.signal.therapy.glove;

import java.util.List;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.therapy.Muscles;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.Setting;
import org.regrasp.signal.therapy.rhythm.RhythmSettings;

/** What a study can change. The defaults are the paper's, where it gives any. */
final class GloveSettings {
    enum Training implements Keyword {
        BOTH,
        EEG,
        EMG
    }

    static final double RATE = 1000;
    static final List<String> MONTAGE = List.of("F5", "Fz", "F6", "C3", "C4", "P5", "Pz", "P6");
    private static final RhythmSettings USUAL = RhythmSettings.GLOVE;

    static final Setting<Training> TRAINING =
            Setting.choice("training", "Training", "eeg is the cursor alone, and emg the grasp alone.", Training.BOTH);
    static final Setting<Boolean> GLOVE =
            Setting.flag("glove", "Move the glove", "With no, the muscles move only the bars on the screen.", true);
    static final Setting<Integer> CALIBRATION_RUNS =
            Setting.whole("calibration-runs", "Calibration runs", "The cursor moves by itself.", 3, 1, 10);
    static final Setting<Integer> MOST_CALIBRATION_RUNS = Setting.whole(
            "most-calibration-runs",
            "Calibration runs at most",
            "One is added while no bin tells rest from preparation.",
            5,
            1,
            10);
    static final Setting<Integer> RUNS = Setting.whole("runs", "Runs of control", "", 5, 1, 12);
    static final Setting<Integer> TRIALS = Setting.whole("trials", "Trials in a run", "", 8, 3, 40);
    static final Setting<Double> BREAK =
            Setting.decimal("break", "Rest between runs (s)", "The next run cannot start sooner.", 60, 0, 1800);
    static final Setting<Double> PAUSE = Setting.decimal("pause", "Rest between trials (s)", "", 20, 1, 60);
    static final Setting<Double> RELAX = Setting.decimal("relax", "Relaxation (s)", "", 2, 1, 10);
    static final Setting<Double> WARNING = Setting.decimal("warning", "Warning (s)", "", 1, 0.5, 10);
    static final Setting<Double> STEER =
            Setting.decimal("steer", "Steering (s)", "The time that the cursor takes to cross.", 2, 1, 10);
    static final Setting<Double> GAIN = Setting.decimal(
            "gain", "Cursor gain", "At 1, a signal of 1 SD takes it just to the edge. It changes no hit.", 1, 0.1, 10);
    static final Setting<List<String>> ELECTRODES = Setting.electrodes(
            "electrodes", "Electrodes for the right hand", "They are mirrored for the left.", USUAL.electrodes(), 1);
    static final Setting<Band> BAND =
            Setting.band("band", "Rhythm band (Hz)", "", new Band(USUAL.lowHz(), USUAL.highHz()));
    static final Setting<Double> BIN = Setting.decimal("bin", "Width of a bin (Hz)", "", USUAL.binHz(), 1, 10);
    static final Setting<Double> WINDOW =
            Setting.decimal("window", "Window of the spectrum (s)", "", USUAL.windowSeconds(), 0.2, 1);
    static final Setting<Double> OVERLAP =
            Setting.decimal("overlap", "Overlap of windows (%)", "", 100 * USUAL.overlap(), 0, 90);
    static final Setting<Double> EPOCH = Setting.decimal(
            "epoch", "Epoch to train on (s)", "The end of the relaxation, and of the steering.", 1, 0.2, 10);
    static final Setting<Double> P = Setting.decimal("p", "p at which a bin is picked", "", USUAL.p(), 0.001, 0.05);
    static final Setting<List<String>> MUSCLES = Setting.muscles(
            "muscles", "Muscles", "The extensor, then the flexor.", List.of(Muscles.EXTENSORS, Muscles.FLEXORS), 2);
    static final Setting<Band> EMG_BAND = Setting.band(
            "emg-band", "EMG band (Hz)", "It ends at no more than 45% of the sampling rate.", new Band(20, 450));
    static final Setting<Double> SMOOTHING =
            Setting.decimal("smoothing", "Low-pass of the envelope (Hz)", "", 10, 2, 20);
    static final Setting<Double> EXTENSOR_THRESHOLD =
            Setting.decimal("extensor-threshold", "Extensor threshold (% of maximum)", "", 10, 1, 60);
    static final Setting<Double> FLEXOR_THRESHOLD =
            Setting.decimal("flexor-threshold", "Flexor threshold (% of maximum)", "", 10, 1, 60);
    static final Setting<Integer> CONTRACTIONS =
            Setting.whole("contractions", "Maximal contractions of each muscle", "", 3, 1, 6);
    static final Setting<Double> CONTRACTION =
            Setting.decimal("contraction", "Maximal contraction (s)", "", 3, 1.5, 10);
    static final Setting<Double> CONTRACTION_REST =
            Setting.decimal("contraction-rest", "Rest before a maximal contraction (s)", "", 15, 2, 120);
    static final Setting<Double> BALL =
            Setting.decimal("ball", "Closure at the ball's surface (%)", "Of the fitted range.", 50, 10, 90);
    static final Setting<Double> STIFFNESS = Setting.decimal(
            "stiffness",
            "Stiffness of the ball (N)",
            "The force that squeezes it by a tenth of the range.",
            4,
            0.5,
            50);
    static final Setting<Double> GRIP = Setting.decimal("grip", "Grip to hold (N)", "", 5, 0.5, 50);
    static final Setting<Double> HOLD = Setting.decimal("hold", "Hold (s)", "", 1, 0.2, 5);
    static final Setting<Double> FORCE_LIMIT = Setting.decimal(
            "force-limit", "Force limit (N)", "Above it, or the rig's own, the hand is released.", 20, 1, 100);
    static final Setting<Double> TIME_LIMIT = Setting.decimal(
            "time-limit", "Time for a grasp (s)", "Then the glove opens, and the trial has failed.", 30, 5, 120);
    static final Setting<Double> TRAVEL = Setting.decimal(
            "travel", "From open to closed without the glove (s)", "With it, the fitted speed decides.", 1.5, 0.5, 10);

    static final List<Setting<?>> ALL = List.of(
            TRAINING,
            GLOVE,
            CALIBRATION_RUNS,
            MOST_CALIBRATION_RUNS,
            RUNS,
            TRIALS,
            BREAK,
            PAUSE,
            RELAX,
            WARNING,
            STEER,
            GAIN,
            ELECTRODES,
            BAND,
            BIN,
            WINDOW,
            OVERLAP,
            EPOCH,
            P,
            MUSCLES,
            EMG_BAND,
            SMOOTHING,
            EXTENSOR_THRESHOLD,
            FLEXOR_THRESHOLD,
            CONTRACTIONS,
            CONTRACTION,
            CONTRACTION_REST,
            BALL,
            STIFFNESS,
            GRIP,
            HOLD,
            FORCE_LIMIT,
            TIME_LIMIT,
            TRAVEL);

    private GloveSettings() {}

    static boolean steers(Prescription settings) {
        return settings.get(TRAINING) != Training.EMG;
    }

    static boolean grasps(Prescription settings) {
        return settings.get(TRAINING) != Training.EEG;
    }

    static boolean gloved(Prescription settings) {
        return grasps(settings) && settings.get(GLOVE);
    }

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
                        USUAL.order(),
                        settings.get(P))
                .forHand(impaired);
    }

    static void check(Prescription settings) {
        double epoch = settings.get(EPOCH);
        BadInputException.require(
                epoch >= rhythm(settings, Hand.RIGHT).windowSeconds()
                        && epoch <= Math.min(settings.get(RELAX), settings.get(STEER)),
                "The epoch must hold a window of the spectrum, and fit into both the relaxation and the steering.");
        BadInputException.require(
                settings.get(MOST_CALIBRATION_RUNS) >= settings.get(CALIBRATION_RUNS),
                "'Calibration runs at most' cannot be fewer than 'Calibration runs'.");
        BadInputException.require(
                settings.get(MUSCLES).size() == 2, "Name two muscles: the extensor, then the flexor.");
        BadInputException.require(
                settings.get(EMG_BAND).low() >= 5 && settings.get(EMG_BAND).low() <= 100,
                "The EMG band must begin between 5 and 100 Hz.");
        BadInputException.require(
                2 * settings.get(GRIP) <= settings.get(FORCE_LIMIT),
                "The force limit must be at least twice the grip to hold.");
        BadInputException.require(
                Ball.of(settings).deepest() <= 1,
                "Twice the grip would squeeze the ball past the glove's range. Make the ball stiffer, or the closure at its surface smaller.");
        BadInputException.require(
                settings.get(TIME_LIMIT) > settings.get(HOLD) + 2,
                "The time for a grasp must be over 2 s longer than the hold.");
    }

    /** In seconds, if every grasp takes all its time. */
    static double longestRun(Prescription settings) {
        double trial = settings.get(PAUSE)
                + settings.get(RELAX)
                + settings.get(WARNING)
                + settings.get(STEER)
                + (grasps(settings) ? settings.get(TIME_LIMIT) : 0);
        return Math.max(
                settings.get(TRIALS) * trial,
                2 * settings.get(CONTRACTIONS) * (settings.get(CONTRACTION_REST) + settings.get(CONTRACTION)));
    }
}
