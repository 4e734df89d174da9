package org.regrasp.signal.therapy.coherence;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;
import org.regrasp.signal.decoder.LabelledTrial;
import org.regrasp.signal.decoder.LinearModel;
import org.regrasp.signal.decoder.LinearSvm;
import org.regrasp.signal.decoder.PeakClassifier;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Score;
import org.regrasp.signal.therapy.Setup;

/** Learns one movement's decoder from its block of the impaired hand's calibration run. */
record Training(PastRun run, Task movement, List<Example> examples) {
    private static final double TRAINING_SHARE = 0.7;
    private static final double COST = 1;

    static List<Decoder> decoders(PastRun run, List<Task> movements) {
        Map<Task, List<Example>> examples = Example.of(run, movements);
        return movements.stream()
                .map(movement -> new Training(run, movement, examples.getOrDefault(movement, List.of())).decoder())
                .toList();
    }

    /** Peaks, scaling and selection are tested on trials that none of them has seen, and then learned again from all. */
    private Decoder decoder() {
        int trials = CalibrationLog.usable(run, movement).size();
        BadInputException.require(
                trials >= CoherenceSettings.FEWEST_TRIALS,
                "The " + movement.keyword() + " block has " + Texts.counted(trials, "usable trial")
                        + ", and a decoder needs " + CoherenceSettings.FEWEST_TRIALS
                        + ". Check the electrodes, and calibrate again.");
        int learned = (int) Math.round(TRAINING_SHARE * trials);
        List<Example> early =
                examples.stream().filter(example -> example.trial() < learned).toList();
        PeakClassifier coherence = coherence(early);
        LinearModel emgAlone = emgAlone(early);
        return new Decoder(
                movement,
                coherence(examples),
                emgAlone(examples),
                scale(),
                tested("coherence", learned, trials, example -> coherence.score(example.asTrial())),
                tested("EMG power alone", learned, trials, example -> emgAlone.score(example.logRms())));
    }

    private PeakClassifier coherence(List<Example> training) {
        Setup setup = run.setup();
        return PeakClassifier.learn(
                training.stream().map(Example::asTrial).toList(),
                training.getFirst().spectra().keySet().stream().sorted().toList(),
                CoherenceSettings.welch(setup).hz(),
                CoherenceSettings.bands(setup),
                setup.get(CoherenceSettings.FEATURES));
    }

    private static LinearModel emgAlone(List<Example> training) {
        return LinearSvm.fit(
                training.stream()
                        .map(example -> new LabelledTrial(example.logRms(), example.moving()))
                        .toList(),
                COST);
    }

    /** The windows of an interval are not independent, so together they make one decision. */
    private Score tested(String decoder, int from, int to, ToDoubleFunction<Example> score) {
        int correct = 0;
        for (int trial = from; trial < to; trial++) {
            correct += (sum(trial, true, score) > 0 ? 1 : 0) + (sum(trial, false, score) > 0 ? 0 : 1);
        }
        return new Score(
                "Last calibration trials of " + movement.keyword() + ", by " + decoder,
                2 * (to - from),
                correct,
                to - from);
    }

    private double sum(int trial, boolean moving, ToDoubleFunction<Example> score) {
        return examples.stream()
                .filter(example -> example.trial() == trial && example.moving() == moving)
                .mapToDouble(score)
                .sum();
    }

    private Antagonists.Scale scale() {
        String antagonist = Antagonists.antagonistOf(movement);
        int place = run.setup().get(CoherenceSettings.MUSCLES).indexOf(antagonist);
        double[] atRest = examples.stream()
                .filter(example -> !example.moving())
                .mapToDouble(example -> example.rms().get(place))
                .sorted()
                .toArray();
        return new Antagonists.Scale(
                maximum(Antagonists.agonistOf(movement)), maximum(antagonist), atRest[atRest.length / 2]);
    }

    private double maximum(String muscle) {
        return CalibrationLog.maximum(run, muscle)
                .orElseThrow(() -> new BadInputException("No maximal contraction of " + muscle
                        + " is usable. Check its electrodes, and calibrate again."));
    }
}
