package org.regrasp.signal.therapy.coherence;

import static org.regrasp.signal.BadInputException.require;

import java.util.List;
import java.util.stream.Stream;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.analysis.Coupling;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.report.Montage;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.spectrum.Bins;
import org.regrasp.signal.spectrum.Taper;
import org.regrasp.signal.spectrum.Welch;
import org.regrasp.signal.therapy.Muscles;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.Setting;
import org.regrasp.signal.therapy.Setup;

/** What a study can change. The defaults are the paper's, where it gives any. */
final class CoherenceSettings {
    static final double RATE = 2400;
    static final int FEWEST_TRIALS = 5;
    static final int MOST_FEATURES = 10;
    static final List<String> MONTAGE = List.of(
            "FC5", "FC3", "FC1", "FCz", "FC2", "FC4", "FC6", "C5", "C3", "C1", "Cz", "C2", "C4", "C6", "CP5", "CP3",
            "CP1", "CPz", "CP2", "CP4", "CP6", "P5", "P3", "P1", "Pz", "P2", "P4", "P6", "PO3", "POz", "PO4");

    enum Measures implements Keyword {
        CMC,
        IMC,
        BOTH
    }

    enum Movements implements Keyword {
        NONE,
        EXTENSION,
        GRASP,
        BOTH;

        List<Task> tasks() {
            return switch (this) {
                case NONE -> List.of();
                case EXTENSION -> List.of(Task.EXTENSION);
                case GRASP -> List.of(Task.GRASP);
                case BOTH -> List.of(Task.EXTENSION, Task.GRASP);
            };
        }
    }

    static final Setting<Boolean> HEALTHY_HAND = Setting.flag(
            "healthy-hand", "Record the healthy hand too", "It gets a calibration run, and no feedback.", true);
    static final Setting<Integer> CONTRACTIONS =
            Setting.whole("contractions", "Maximal contractions of each muscle", "The best counts.", 3, 1, 5);
    static final Setting<Double> CONTRACTION = Setting.decimal(
            "contraction", "Maximal contraction (s)", "The general analysis reads it from 1 to 3 s.", 5, 3, 10);
    static final Setting<Double> RECOVERY =
            Setting.decimal("recovery", "Rest before a maximal contraction (s)", "", 10, 1, 120);
    static final Setting<Integer> CALIBRATION_TRIALS = Setting.whole(
            "calibration-trials",
            "Trials in a calibration block",
            "Each movement has one block. With fewer than 9 usable trials no decoder can beat chance, or move a device.",
            30,
            FEWEST_TRIALS,
            60);
    static final Setting<Movements> TRAINED = Setting.choice(
            "trained", "Movements with feedback", "With none, a session only records its calibration.", Movements.BOTH);
    static final Setting<Integer> RUNS = Setting.whole("runs", "Feedback runs of each movement", "", 2, 1, 6);
    static final Setting<Integer> TRIALS = Setting.whole("trials", "Trials in a feedback run", "", 20, 1, 60);
    static final Setting<Double> BREAK = Setting.decimal("break", "Break between blocks and runs (s)", "", 60, 0, 600);
    static final Setting<Double> REST = Setting.decimal("rest", "Rest at the start of a trial (s)", "", 3, 1, 10);
    static final Setting<Double> MOVE = Setting.decimal("move", "Slow movement (s)", "", 4, 1.5, 10);
    static final Setting<Double> PAUSE = Setting.decimal(
            "pause",
            "Pause between trials (s)",
            "Feedback runs lengthen it as far as the device and the watch for false detections need.",
            3.5,
            1,
            20);
    static final Setting<Double> INTERVAL = Setting.decimal(
            "interval",
            "Interval that trains the decoder (s)",
            "Of rest, from the trial's start, and of movement.",
            2,
            0.5,
            8);
    static final Setting<Double> INTERVAL_FROM =
            Setting.decimal("interval-from", "Start of the movement's interval (s)", "From the cue.", 1, 0, 5);
    static final Setting<Double> WINDOW = Setting.decimal("window", "Decoder's window (s)", "", 1, 0.5, 2);
    static final Setting<Double> SEGMENT =
            Setting.decimal("segment", "Segment of a spectrum (s)", "With a Hann taper.", 0.125, 0.1, 0.5);
    static final Setting<Double> OVERLAP = Setting.decimal("overlap", "Overlap of segments", "", 0.5, 0, 0.75);
    static final Setting<Double> UPDATE = Setting.decimal("update", "Time between updates (s)", "", 0.125, 0.05, 1);
    static final Setting<Integer> IN_A_ROW = Setting.whole("in-a-row", "Detections in a row that act", "", 2, 1, 8);
    static final Setting<Measures> MEASURES = Setting.choice("measures", "Features to choose from", "", Measures.BOTH);
    static final Setting<Integer> FEATURES = Setting.whole(
            "features", "Most features", "Stepwise regression fills any room with noise.", 3, 1, MOST_FEATURES);
    static final List<Setting<Band>> BANDS =
            List.of(peakBand("alpha", 0), peakBand("beta", 1), peakBand("gamma", 2), peakBand("high-gamma", 3));
    static final Setting<Band> FILTER = Setting.band(
            "filter", "Band-pass of the EEG (Hz)", "EMG is high-passed at its lower edge.", new Band(3, 100));
    static final Setting<Double> ARTEFACT =
            Setting.decimal("artefact", "EEG that counts as an artefact (µV)", "", 100, 20, 1000);
    static final Setting<Double> LEVEL =
            Setting.decimal("level", "Window of a muscle's level (s)", "", 0.15, 0.05, 0.5);
    static final Setting<Double> ANTAGONIST_LIMIT = Setting.decimal(
            "antagonist-limit",
            "Antagonist's limit (% of its maximum)",
            "Below it, reward is never withheld.",
            10,
            1,
            100);
    static final Setting<Double> ANTAGONIST_SHARE = Setting.decimal(
            "antagonist-share",
            "Antagonist's limit (% of the agonist's level)",
            "Below it, reward is never withheld.",
            50,
            0,
            200);
    static final Setting<Double> REWARD = Setting.decimal(
            "reward", "Shortest reward (s)", "A late detection lengthens its trial by up to this.", 1, 0.5, 5);
    static final Setting<Movements> ASSISTED = Setting.choice(
            "assisted",
            "Movements that the exoskeleton assists",
            "For extension it first closes the hand, if the fitted hold is long enough.",
            Movements.BOTH);
    static final Setting<List<String>> ELECTRODES = Setting.electrodes(
            "electrodes", "Electrodes for the right hand", "They are mirrored for the left.", MONTAGE, 4);
    static final Setting<List<String>> MUSCLES = Setting.muscles(
            "muscles",
            "Muscles of each side",
            "ED and FD, the fingers' extensors and flexors, must be among them.",
            List.of(Muscles.EXTENSORS, Muscles.FLEXORS, "TRI", "BIC", "DELT"),
            2);

    static final List<Setting<?>> ALL = Stream.<Setting<?>>concat(
                    Stream.of(
                            HEALTHY_HAND,
                            CONTRACTIONS,
                            CONTRACTION,
                            RECOVERY,
                            CALIBRATION_TRIALS,
                            TRAINED,
                            RUNS,
                            TRIALS,
                            BREAK,
                            REST,
                            MOVE,
                            PAUSE,
                            ASSISTED,
                            REWARD,
                            ANTAGONIST_LIMIT,
                            ANTAGONIST_SHARE,
                            LEVEL,
                            UPDATE,
                            IN_A_ROW,
                            MEASURES,
                            FEATURES,
                            ELECTRODES,
                            MUSCLES,
                            INTERVAL,
                            INTERVAL_FROM,
                            WINDOW,
                            SEGMENT,
                            OVERLAP,
                            ARTEFACT,
                            FILTER),
                    BANDS.stream())
            .toList();

    private static final int MOST_MUSCLES = Montage.MOST_MUSCLES_A_SIDE;
    private static final int MOST_ELECTRODES = 64;

    private CoherenceSettings() {}

    static void check(Prescription settings) {
        List<String> muscles = settings.get(MUSCLES);
        require(
                muscles.containsAll(List.of(Muscles.EXTENSORS, Muscles.FLEXORS)),
                "The muscles must include ED and FD, whose levels show when antagonists contract together.");
        require(
                muscles.size() <= MOST_MUSCLES && settings.get(ELECTRODES).size() <= MOST_ELECTRODES,
                "There are at most " + MOST_MUSCLES + " muscles a side, and " + MOST_ELECTRODES + " electrodes.");
        double window = settings.get(WINDOW);
        double interval = settings.get(INTERVAL);
        require(
                interval <= settings.get(REST) && settings.get(INTERVAL_FROM) + interval <= settings.get(MOVE),
                "The intervals that train the decoder must lie within the rest and within the movement.");
        require(window <= interval, "The decoder's window must fit into the interval that trains it.");
        require(
                window >= 3 * settings.get(SEGMENT),
                "The decoder's window must be at least three segments long, since the coherence of one segment is always 1.");
        require(
                window + settings.get(IN_A_ROW) * settings.get(UPDATE) <= settings.get(MOVE),
                "The movement must outlast the decoder's window and the detections in a row.");
    }

    /** Refuses a rig at which a run could grow too large to upload. */
    static void check(Setup setup) {
        Prescription settings = setup.settings();
        settings.get(FILTER).requireBelowNyquist(setup.rate(), "the source");
        bands(setup);
        double trial = settings.get(PAUSE) + settings.get(REST) + settings.get(MOVE);
        double calibration = (settings.get(RECOVERY) + settings.get(CONTRACTION))
                        * settings.get(CONTRACTIONS)
                        * settings.get(MUSCLES).size()
                + 2 * (settings.get(BREAK) + settings.get(CALIBRATION_TRIALS) * trial);
        double feedback = settings.get(TRIALS) * (trial + settings.get(MOVE) + settings.get(REWARD));
        setup.requireRoomFor(Math.max(calibration, feedback));
    }

    static Welch welch(Setup setup) {
        Prescription settings = setup.settings();
        return new Welch(
                setup.rate(),
                settings.get(SEGMENT),
                settings.get(OVERLAP),
                Taper.HANN,
                settings.get(FILTER).high());
    }

    /** Those that hold a frequency of the spectrum. At 500 Hz, say, none falls within 8-12 Hz. */
    static List<Band> bands(Setup setup) {
        double[] hz = welch(setup).hz();
        List<Band> bands = BANDS.stream()
                .map(setup::get)
                .filter(band -> Bins.within(hz, band).findAny().isPresent())
                .toList();
        require(
                !bands.isEmpty(),
                "No band of the features holds a frequency that the EEG's band-pass and the segments leave.");
        return bands;
    }

    private static Setting<Band> peakBand(String name, int place) {
        return Setting.band(
                name, "Features' " + name.replace('-', ' ') + " band (Hz)", "", Coupling.PEAK_BANDS.get(place));
    }
}
