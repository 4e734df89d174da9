package org.regrasp.signal.therapy.robot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.imagery.ImageryDecoder;
import org.regrasp.signal.imagery.SpatialPattern;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.therapy.Device;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.Score;

/** Accuracies, from the scores that the runs logged. Each was made by a decoder that had not seen its trial. */
final class RobotResults {
    private RobotResults() {}

    /** A window of imagery is right if its score is above 0, and one of rest if it is not. */
    static Score scoreOf(String label, List<PastRun> runs) {
        Score total = new Score(label, 0, 0, 0);
        for (Note trial : trials(runs)) {
            total = total.plus(one(trial.value(RobotMachine.SCORE), trial.value(RobotMachine.IMAGERY) == 1))
                    .plus(one(trial.value(RobotMachine.SCORE_AT_REST), false));
        }
        return total;
    }

    static Results summary(PastRun run) {
        List<PastRun> alone = List.of(run);
        Score score = scoreOf("Imagery against rest", alone);
        Results results = run.record().kind() == RunKind.FEEDBACK
                ? detections(Results.NONE.withFeedback(score), alone)
                : score.trials() > 0
                        ? Results.NONE.with(score)
                        : Results.NONE.with(
                                "Recorded to train on",
                                Texts.counted(trials(alone).size(), "trial"));
        long leftOut =
                trials(alone).stream().filter(trial -> !trial.text().isEmpty()).count();
        return leftOut == 0 ? results : results.with("Left out", Texts.counted(leftOut, "trial"));
    }

    static Results review(PastRun run) {
        double imagery = run.setup().get(RobotSettings.IMAGERY);
        List<List<String>> rows = run.notes(RobotMachine.TRIAL).stream()
                .map(trial -> List.of(
                        Decimals.fixed(trial.sample() / run.setup().rate() - imagery, 1),
                        trial.value(RobotMachine.IMAGERY) == 1 ? "Imagery" : "Rest",
                        decision(trial.value(RobotMachine.SCORE)),
                        decision(trial.value(RobotMachine.SCORE_AT_REST)),
                        trial.text()))
                .toList();
        return summary(run)
                .with(new Results.Sheet(
                        "Trials",
                        List.of("Cue at (s)", "Cue", "Decision", "In the rest before", "Left out because"),
                        rows));
    }

    static Results ofSession(List<PastRun> runs) {
        List<PastRun> screening = runs.stream()
                .filter(run -> run.record().kind() == RunKind.SCREENING && run.completed())
                .toList();
        List<PastRun> therapy = PastRun.ofKind(runs, RunKind.FEEDBACK);
        Results results = Results.NONE;
        if (runs.getFirst().record().kind() == RunKind.SCREENING) {
            Score score = scoreOf("Screening", screening);
            int planned = runs.getFirst().setup().get(RobotSettings.SCREENING_RUNS);
            results = results.with(score)
                    .with(
                            "Verdict",
                            screening.size() < planned
                                    ? "None, with " + screening.size() + " of " + planned + " runs"
                                    : score.aboveChance() ? "Passed" : "Not passed");
        } else if (!therapy.isEmpty()) {
            results = detections(results.withFeedback(scoreOf("Imagery against rest", therapy)), therapy);
        }
        return withPatterns(
                withAccuracyByRun(results, runs),
                RobotPlan.of(runs.getLast().plan()).decoder());
    }

    private static Results detections(Results results, List<PastRun> runs) {
        long moves = runs.stream()
                .flatMap(run -> run.record().commands().stream())
                .filter(command -> command.move() == HandMove.CLOSE)
                .count();
        Results counted = results.with("Detected in imagery", share(runs, RobotMachine.SCORE))
                .with("Detected in rest", share(runs, RobotMachine.SCORE_AT_REST));
        return runs.getFirst().setup().device() == Device.NONE
                ? counted
                : counted.with("Device moved", Texts.counted(moves, "time"));
    }

    private static String share(List<PastRun> runs, String value) {
        double[] scores = trials(runs).stream()
                .mapToDouble(trial -> trial.value(value))
                .filter(Double::isFinite)
                .toArray();
        return Arrays.stream(scores).filter(score -> score > 0).count() + " of " + scores.length;
    }

    private static Results withAccuracyByRun(Results results, List<PastRun> runs) {
        List<Double> numbers = new ArrayList<>();
        List<Double> accuracies = new ArrayList<>();
        List<Double> limits = new ArrayList<>();
        for (PastRun run : runs) {
            Score score = scoreOf("", List.of(run));
            if (score.trials() > 0) {
                numbers.add((double) run.record().number());
                accuracies.add(100 * score.accuracy().share());
                limits.add(score.chanceLimitPercent());
            }
        }
        return numbers.size() < 2
                ? results
                : results.with(new Results.Graph(
                        "Accuracy by run",
                        "Run",
                        "Correct (%)",
                        List.of(
                                new Results.Line("Imagery against rest", Results.Stroke.LINE, numbers, accuracies),
                                new Results.Line("Chance limit", Results.Stroke.REFERENCE, numbers, limits)),
                        List.of(0.0, 100.0)));
    }

    /** For each band, the source that imagery weakens most, which the decoder lists last. */
    private static Results withPatterns(Results results, @Nullable ImageryDecoder decoder) {
        Results mapped = results;
        Set<Band> bands = new HashSet<>();
        for (SpatialPattern pattern :
                decoder == null ? List.<SpatialPattern>of() : decoder.patterns().reversed()) {
            if (!pattern.strongerInFirstClass() && bands.add(pattern.band())) {
                mapped = mapped.with(new Results.Scalp(
                        "Weaker in imagery, " + pattern.band() + " Hz",
                        "Spatial pattern (largest = 1)",
                        pattern.byElectrode(),
                        0.0));
            }
        }
        return mapped;
    }

    private static List<Note> trials(List<PastRun> runs) {
        return PastRun.notes(runs, RobotMachine.TRIAL);
    }

    private static Score one(double score, boolean imagery) {
        return Double.isNaN(score)
                ? new Score("", 0, 0, 0)
                : new Score("", 1, (score > 0) == imagery ? 1 : 0, imagery ? 1 : 0);
    }

    private static String decision(double score) {
        return Double.isNaN(score) ? "" : score > 0 ? "Imagery" : "Rest";
    }
}
