package org.regrasp.signal.therapy.coherence;

import static org.regrasp.signal.therapy.coherence.FeedbackMachine.AGONIST;
import static org.regrasp.signal.therapy.coherence.FeedbackMachine.ANTAGONIST;
import static org.regrasp.signal.therapy.coherence.FeedbackMachine.AT_REST;
import static org.regrasp.signal.therapy.coherence.FeedbackMachine.DETECTED;
import static org.regrasp.signal.therapy.coherence.FeedbackMachine.EMG_ALONE;
import static org.regrasp.signal.therapy.coherence.FeedbackMachine.SECONDS;
import static org.regrasp.signal.therapy.coherence.FeedbackMachine.WITHHELD;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Median;
import org.regrasp.signal.Texts;
import org.regrasp.signal.decoder.PeakClassifier;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.Score;

/** A usable feedback trial is two decisions: it is right to detect in its movement, and right not to in its rest. */
final class CoherenceResults {
    private static final String COHERENCE = "Movement against rest, by coherence";
    private static final String CONTROL = "Movement against rest, by EMG power alone";

    private CoherenceResults() {}

    static Results summary(PastRun run) {
        return isFeedback(run) ? ofFeedback(List.of(run)) : CalibrationLog.withCounts(Results.NONE, List.of(run));
    }

    static Results review(PastRun run) {
        if (!isFeedback(run)) {
            return CalibrationLog.withLeftOut(CalibrationLog.withTables(summary(run), List.of(run)), run);
        }
        List<List<String>> rows = new ArrayList<>();
        for (Note trial : run.notes(FeedbackMachine.TRIAL)) {
            boolean detected = trial.value(DETECTED) == 1;
            rows.add(List.of(
                    String.valueOf(rows.size() + 1),
                    detected ? Decimals.fixed(trial.value(SECONDS), 2) : "",
                    trial.value(DETECTED + AT_REST) == 1 ? "Yes" : "No",
                    Decimals.fixed(trial.value(AGONIST), 1),
                    Decimals.fixed(trial.value(ANTAGONIST), 1),
                    trial.value(WITHHELD) == 1 ? "Withheld" : detected ? "Given" : "",
                    trial.text()));
        }
        return summary(run)
                .with(new Results.Sheet(
                        "Trials",
                        List.of(
                                "Trial",
                                "Detected after (s)",
                                "Detected at rest",
                                "Agonist (%)",
                                "Antagonist (%)",
                                "Reward",
                                "Left out because"),
                        rows));
    }

    static Results ofSession(List<PastRun> runs) {
        List<PastRun> feedback =
                runs.stream().filter(CoherenceResults::isFeedback).toList();
        List<PastRun> calibration =
                runs.stream().filter(run -> !isFeedback(run)).toList();
        Results results = feedback.isEmpty() ? Results.NONE : withDecoders(ofFeedback(feedback), feedback.getLast());
        List<PastRun> scored =
                feedback.stream().filter(run -> !usable(List.of(run)).isEmpty()).toList();
        if (scored.size() > 1) {
            results = results.with(new Results.Graph(
                    "Accuracy by run",
                    "Run",
                    "Correct (%)",
                    List.of(
                            line("Coherence", Results.Stroke.LINE, scored, DETECTED, CoherenceResults::percent),
                            line("EMG power alone", Results.Stroke.LINE, scored, EMG_ALONE, CoherenceResults::percent),
                            line(
                                    "Chance limit",
                                    Results.Stroke.REFERENCE,
                                    scored,
                                    DETECTED,
                                    Score::chanceLimitPercent)),
                    List.of(0.0, 100.0)));
        }
        return calibration.isEmpty()
                ? results
                : CalibrationLog.withTables(CalibrationLog.withCounts(results, calibration), calibration);
    }

    private static Results ofFeedback(List<PastRun> runs) {
        List<Note> all = PastRun.notes(runs, FeedbackMachine.TRIAL);
        List<Note> usable = usable(runs);
        int withheld = count(all, WITHHELD);
        Results results = Results.NONE
                .withFeedback(score(COHERENCE, usable, DETECTED))
                .with(score(CONTROL, usable, EMG_ALONE))
                .with("Coherence beside EMG power", comparison(usable))
                .with("Detected in movement", count(usable, DETECTED) + " of " + usable.size())
                .with("Falsely detected at rest", count(usable, DETECTED + AT_REST) + " of " + usable.size())
                .with("Rewarded", (count(all, DETECTED) - withheld) + " of " + all.size())
                .with("Withheld for contracting together", withheld + " of " + all.size());
        OptionalDouble seconds = Median.of(
                usable.stream().mapToDouble(trial -> trial.value(SECONDS)).filter(Double::isFinite));
        if (seconds.isPresent()) {
            results = results.with("Median time to detection", Decimals.fixed(seconds.getAsDouble(), 2) + " s");
        }
        if (usable.size() < all.size()) {
            results =
                    results.with("Left out of the accuracy", Texts.counted((long) all.size() - usable.size(), "trial"));
        }
        String obstacles = PastRun.notes(runs, FeedbackMachine.UNASSISTED).stream()
                .map(Note::text)
                .distinct()
                .collect(Collectors.joining(" "));
        return obstacles.isEmpty() ? results : results.with("Not assisted", obstacles);
    }

    /** A one-sided sign test over the decisions on which the two differ. */
    private static String comparison(List<Note> trials) {
        int differing = 0;
        int won = 0;
        for (Note trial : trials) {
            for (String stretch : List.of("", AT_REST)) {
                if (trial.value(DETECTED + stretch) != trial.value(EMG_ALONE + stretch)) {
                    differing++;
                    double right = stretch.isEmpty() ? 1 : 0;
                    won += trial.value(DETECTED + stretch) == right ? 1 : 0;
                }
            }
        }
        return (beatsACoin(won, differing) ? "Better" : "Not shown to be better")
                + (differing == 0
                        ? ": they never differ"
                        : ": right in " + won + " of the " + Texts.counted(differing, "decision")
                                + " in which they differ");
    }

    static boolean beatsACoin(int won, int tosses) {
        return tosses > 0 && BinomialDistribution.of(tosses, 0.5).survivalProbability(won - 1) <= 0.05;
    }

    private static Results withDecoders(Results results, PastRun run) {
        double[] hz = CoherenceSettings.welch(run.setup()).hz();
        Results scored = results;
        List<List<String>> rows = new ArrayList<>();
        for (Decoder decoder : CoherencePlan.of(run.plan()).decoders()) {
            scored = scored.with(decoder.heldOut()).with(decoder.emgAloneHeldOut());
            List<PeakClassifier.Feature> features = decoder.coherence().features();
            for (int i = 0; i < features.size(); i++) {
                PeakClassifier.Feature feature = features.get(i);
                BadInputException.require(
                        feature.bin() >= 0 && feature.bin() < hz.length, "A feature lies outside the spectrum");
                rows.add(List.of(
                        decoder.movement().keyword(),
                        run.setup().eeg().stream()
                                        .anyMatch(name -> feature.pair().startsWith(name + "/"))
                                ? "CMC"
                                : "IMC",
                        feature.pair(),
                        feature.band().toString(),
                        Decimals.fixed(hz[feature.bin()], 0),
                        Decimals.fixed(decoder.coherence().model().weights().get(i), 2)));
            }
        }
        return scored.with(new Results.Sheet(
                "Selected features",
                List.of("Movement", "Measure", "Pair", "Band (Hz)", "Peak (Hz)", "Weight of its z-score"),
                rows));
    }

    private static Results.Line line(
            String name, Results.Stroke stroke, List<PastRun> runs, String decoder, ToDoubleFunction<Score> percent) {
        return new Results.Line(
                name,
                stroke,
                runs.stream().map(run -> (double) run.record().number()).toList(),
                runs.stream()
                        .map(run -> score("", usable(List.of(run)), decoder))
                        .map(percent::applyAsDouble)
                        .toList());
    }

    private static double percent(Score score) {
        return 100.0 * score.correct() / score.trials();
    }

    private static Score score(String label, List<Note> trials, String decoder) {
        return new Score(
                label,
                2 * trials.size(),
                count(trials, decoder) + trials.size() - count(trials, decoder + AT_REST),
                trials.size());
    }

    private static int count(List<Note> trials, String value) {
        return (int) trials.stream().filter(trial -> trial.value(value) == 1).count();
    }

    private static List<Note> usable(List<PastRun> runs) {
        return PastRun.notes(runs, FeedbackMachine.TRIAL).stream()
                .filter(trial -> trial.text().isEmpty())
                .toList();
    }

    private static boolean isFeedback(PastRun run) {
        return run.plan().kind() == RunKind.FEEDBACK;
    }
}
