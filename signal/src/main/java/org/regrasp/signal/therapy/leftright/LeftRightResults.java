package org.regrasp.signal.therapy.leftright;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.imagery.ImageryDecoder;
import org.regrasp.signal.imagery.SpatialPattern;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.therapy.Driver;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.RunReplay;
import org.regrasp.signal.therapy.Setup;

/** Every score here was made by a decoder that had not learnt from its trial. */
final class LeftRightResults {
    private static final String FED_BACK = "Left against right";

    private LeftRightResults() {}

    static Results summary(PastRun run) {
        List<PastRun> alone = List.of(run);
        ErrorCurve curve = ErrorCurve.of(FED_BACK, run.setup(), alone);
        Results results = run.record().kind() == RunKind.CALIBRATION
                ? Results.NONE.with(
                        "Recorded to train on",
                        Texts.counted(TrialNotes.usable(alone).size(), "trial"))
                : Results.NONE.withFeedback(curve.score());
        return withLeftOut(curve.trials().isEmpty() ? results : ErrorFigures.withMeanAndMinimum(results, curve), alone);
    }

    static Results review(PastRun run) {
        ErrorCurve curve = ErrorCurve.of(FED_BACK, run.setup(), List.of(run));
        Results results = summary(run);
        if (!curve.trials().isEmpty()) {
            results = results.with(ErrorFigures.plot("Error over the trial", List.of(curve)))
                    .with(ErrorFigures.overTime(List.of(curve)));
        }
        return results.with(new Results.Sheet(
                "Trials",
                List.of("Cue at (s)", "Cue", "Shown as", "Decision", "Left out because"),
                run.notes(TrialNotes.TYPE).stream()
                        .map(trial -> row(trial, curve, run.setup().rate()))
                        .toList()));
    }

    static Results ofSession(List<PastRun> runs) {
        Setup setup = runs.getFirst().setup();
        List<PastRun> tests = PastRun.ofKind(runs, RunKind.TEST);
        ErrorCurve first = ErrorCurve.of("First decoder, training runs", setup, PastRun.ofKind(runs, RunKind.TRAINING));
        ErrorCurve second = ErrorCurve.of("Second decoder, test runs", setup, tests);
        List<ErrorCurve> stages = scored(Stream.of(first, second));
        Results results = Results.NONE;
        if (!stages.isEmpty()) {
            results = results.withFeedback(ErrorCurve.of(FED_BACK, setup, runs).score())
                    .with(ErrorFigures.plot("Error over the trial", stages))
                    .with(ErrorFigures.compared("Decoders", stages));
        }
        if (second.trials().isEmpty()) {
            results = results.with("Test runs", "No trial has been scored");
        } else {
            results = withComparisons(
                    ErrorFigures.withMeanAndMinimum(results.with(second.score()), second), second, tests);
        }
        LeftRightPlan last = LeftRightPlan.of(runs.getLast().plan());
        if (last.earlierSessions() > 0) {
            results = results.with("Started from", Texts.counted(last.earlierSessions(), "earlier session"));
        }
        String which = tests.isEmpty() ? "First decoder" : "Second decoder";
        return withPatterns(withPatterns(withLeftOut(results, runs), which, last.decoder()), "Subset", last.ofSubset());
    }

    private static Results withComparisons(Results results, ErrorCurve test, List<PastRun> tests) {
        Setup setup = tests.getFirst().setup();
        int electrodes = TrialSignal.electrodes(setup).size();
        int fewer = setup.get(LeftRightSettings.SUBSET).size();
        List<ErrorCurve> montages = scored(Stream.of(
                new ErrorCurve("All " + electrodes + " electrodes", test.timing(), test.trials()),
                ErrorCurve.of(
                        "Subset of " + fewer,
                        setup,
                        tests.stream().flatMap(LeftRightResults::onSubset).toList())));
        List<ErrorCurve> kinds = scored(Stream.of(Feedback.values()).map(kind -> test.under(kind, kind.title())));
        List<ErrorCurve> columns = new ArrayList<>(montages);
        Results compared = results;
        if (montages.size() > 1) {
            compared = compared.with(ErrorFigures.plot("Test error by montage", montages))
                    .with(ErrorFigures.compared("Montages", montages));
        }
        if (kinds.size() > 1) {
            columns.addAll(kinds);
            compared = compared.with(ErrorFigures.plot("Test error by feedback", kinds))
                    .with(ErrorFigures.compared("Kinds of feedback", kinds));
        }
        return compared.with(
                        "Feedback",
                        Texts.listed(kinds.stream().map(ErrorCurve::name).toList()))
                .with(ErrorFigures.overTime(columns));
    }

    /** The run as the subset's decoder would have scored it: the same trials, left out and adapted to in the same way. */
    private static Stream<PastRun> onSubset(PastRun run) {
        LeftRightPlan plan = LeftRightPlan.of(run.plan());
        if (plan.ofSubset() == null) {
            return Stream.empty();
        }
        return Stream.of(RunReplay.of(
                        start -> new LeftRightMachine(start, plan.blocks(), plan.ofSubset()),
                        run,
                        new Driver.World() {})
                .replayed());
    }

    /** Imagery of a hand weakens its rhythm, so a source that is stronger in right-hand trials is the left hand's. */
    private static Results withPatterns(Results results, String whose, @Nullable ImageryDecoder decoder) {
        List<SpatialPattern> patterns = decoder == null ? List.of() : decoder.patterns();
        Results mapped = results;
        for (int i = 0; i < patterns.size(); i++) {
            SpatialPattern pattern = patterns.get(i);
            String title = whose + " " + (i + 1) + ": weaker for " + (pattern.strongerInFirstClass() ? "left" : "right")
                    + " hand";
            mapped = mapped.with(new Results.Scalp(title, "Spatial pattern (largest = 1)", pattern.byElectrode(), 0.0));
        }
        return mapped;
    }

    private static Results withLeftOut(Results results, List<PastRun> runs) {
        int leftOut = TrialNotes.all(runs).size() - TrialNotes.usable(runs).size();
        return leftOut > 0 ? results.with("Left out", Texts.counted(leftOut, "trial")) : results;
    }

    private static List<String> row(Note trial, ErrorCurve curve, double rate) {
        return List.of(
                Decimals.fixed(
                        trial.sample() / rate
                                - curve.timing().end()
                                + curve.timing().cue(),
                        1),
                side(TrialNotes.cuedRight(trial)),
                TrialNotes.feedback(trial).title(),
                curve.trials().contains(trial) ? side(curve.decidedRight(trial)) : "",
                trial.text());
    }

    private static String side(boolean right) {
        return right ? "Right" : "Left";
    }

    private static List<ErrorCurve> scored(Stream<ErrorCurve> curves) {
        return curves.filter(curve -> !curve.trials().isEmpty()).toList();
    }
}
