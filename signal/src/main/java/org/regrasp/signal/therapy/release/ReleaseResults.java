package org.regrasp.signal.therapy.release;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.muscle.RelaxationLatency;
import org.regrasp.signal.recording.WindowReader;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.Setup;

/** The results of runs, and of a session. Each takes runs that may have been cut short. */
final class ReleaseResults {
    private static final double PLOTTED_HZ = 25;

    private ReleaseResults() {}

    static List<Note> trials(List<PastRun> runs) {
        return PastRun.notes(runs, GripMachine.TRIAL);
    }

    static Results summary(PastRun run) {
        return logged(Results.NONE, Exercise.of(run), List.of(run));
    }

    static Results review(PastRun run) {
        Exercise exercise = Exercise.of(run);
        Results results = latencies(summary(run), exercise, List.of(run));
        if (exercise == Exercise.STATIC || exercise == Exercise.DYNAMIC) {
            results = withMiddlingTrial(results, run);
        }
        return exercise == Exercise.FORCE ? results : results.with(table(run));
    }

    static Results ofSession(List<PastRun> runs) {
        // Calibrating again begins with the force, and what came before then counts no more.
        List<PastRun> forceRuns = Exercise.FORCE.among(runs);
        List<PastRun> current =
                forceRuns.isEmpty() ? runs : runs.subList(runs.indexOf(forceRuns.getLast()), runs.size());
        Results results = Results.NONE;
        for (Exercise exercise : Exercise.values()) {
            List<PastRun> its = exercise.among(current);
            if (!its.isEmpty()) {
                results = rhythm(latencies(logged(results, exercise, its), exercise, its), exercise, its);
            }
        }
        return results;
    }

    private static Results logged(Results results, Exercise exercise, List<PastRun> runs) {
        List<Note> trials = trials(runs);
        return switch (exercise) {
            case FORCE ->
                results.with(
                        "Maximal force",
                        runs.getLast().completed()
                                ? ForceScale.from(runs.getLast()).text()
                                : "The run was cut short.");
            case STATIC, DYNAMIC ->
                results.with(exercise.title() + ", RMSE", rmse(trials))
                        .with(exercise.title() + ", trials", endings(trials));
            case LATENCY, CALIBRATION -> results.with(exercise.title() + ", trials", endings(trials));
            case TRAINING, EVALUATION ->
                FeedbackResults.scored(results, trials).with(exercise.title() + ", trials", endings(trials));
        };
    }

    private static Results latencies(Results results, Exercise exercise, List<PastRun> runs) {
        if (exercise == Exercise.LATENCY) {
            return results.with("Relaxation latency", Latencies.describe(Latencies.of(runs, _ -> true)));
        } else if (exercise == Exercise.EVALUATION) {
            return results.with(
                            "Latency after imagined release",
                            Latencies.describe(Latencies.of(runs, cue -> cue.value(GripMachine.YELLOW) == 1)))
                    .with(
                            "Latency after a clear mind",
                            Latencies.describe(Latencies.of(runs, cue -> cue.value(GripMachine.YELLOW) == 0)));
        }
        return results;
    }

    private static Results rhythm(Results results, Exercise exercise, List<PastRun> runs) {
        ReleasePlan.Steering steering = ReleasePlan.of(runs.getFirst().plan()).steering();
        if (steering != null) {
            return Features.of(runs)
                    .drawnOn(FeedbackResults.withThresholds(results, trials(runs))
                            .with("Control features", steering.model().describe()));
        }
        List<PastRun> whole = runs.stream().filter(PastRun::completed).toList();
        if (exercise != Exercise.CALIBRATION || whole.isEmpty()) {
            return results;
        }
        Features features = Features.of(whole);
        return features.drawnOn(results.with(features.crossValidated())
                .with("Control features", features.fit().describe()));
    }

    private static String rmse(List<Note> trials) {
        DoubleSummaryStatistics errors = trials.stream()
                .mapToDouble(trial -> trial.value(TrackingMachine.RMSE))
                .filter(Double::isFinite)
                .summaryStatistics();
        return errors.getCount() == 0
                ? "None"
                : Decimals.fixed(errors.getAverage(), 2) + "% of maximal force, the mean of "
                        + Texts.counted(errors.getCount(), "trial");
    }

    private static String endings(List<Note> trials) {
        Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
        trials.forEach(trial -> counts.merge(Outcome.of(trial), 1, Integer::sum));
        return trials.isEmpty()
                ? "None"
                : counts.entrySet().stream()
                        .map(count -> count.getKey().words + " (" + count.getValue() + ")")
                        .collect(Collectors.joining(". "));
    }

    private static Results.Sheet table(PastRun run) {
        Exercise exercise = Exercise.of(run);
        List<Note> trials = run.notes(GripMachine.TRIAL);
        Map<String, Function<Note, String>> columns = new LinkedHashMap<>();
        columns.put(
                "Ended at (s)",
                trial -> Decimals.fixed(trial.sample() / run.setup().rate(), 1));
        columns.put("Outcome", trial -> Outcome.of(trial).words);
        if (exercise == Exercise.STATIC || exercise == Exercise.DYNAMIC) {
            columns.put("RMSE (% of maximum)", trial -> number(trial.value(TrackingMachine.RMSE)));
        } else {
            if (exercise != Exercise.LATENCY) {
                columns.put(
                        "Cue",
                        trial -> trial.value(GripMachine.YELLOW) == 1
                                ? "Release"
                                : trial.value(GripMachine.YELLOW) == 0 ? "Keep" : "");
            }
            if (exercise == Exercise.TRAINING || exercise == Exercise.EVALUATION) {
                columns.put("Control before feedback (SD)", trial -> number(trial.value(FeedbackMachine.SCORE)));
            }
            if (exercise != Exercise.TRAINING) {
                List<Long> cues = run.notes(GripMachine.RELEASE).stream()
                        .map(Note::sample)
                        .toList();
                List<RelaxationLatency> latencies = Latencies.of(List.of(run), _ -> true);
                columns.put(
                        "Latency (ms)",
                        trial ->
                                cues.contains(trial.sample()) ? cell(latencies.get(cues.indexOf(trial.sample()))) : "");
            }
        }
        return new Results.Sheet(
                "Trials",
                List.copyOf(columns.keySet()),
                trials.stream()
                        .map(trial -> columns.values().stream()
                                .map(column -> column.apply(trial))
                                .toList())
                        .toList());
    }

    private static String cell(RelaxationLatency latency) {
        Double seconds = latency.seconds();
        return seconds == null ? latency.outcome().keyword().replace('-', ' ') : Decimals.fixed(1000 * seconds, 0);
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Decimals.fixed(value, 2);
    }

    private static Results withMiddlingTrial(Results results, PastRun run) {
        List<Note> whole = run.notes(GripMachine.TRIAL).stream()
                .filter(trial -> Outcome.of(trial) == Outcome.COMPLETED)
                .sorted(Comparator.comparingDouble(trial -> trial.value(TrackingMachine.RMSE)))
                .toList();
        if (whole.isEmpty()) {
            return results;
        }
        ReleasePlan plan = ReleasePlan.of(run.plan());
        Track track = Track.of(run.setup(), plan.exercise());
        long first = whole.get(whole.size() / 2).sample() - track.samples();
        double[] force = run.signal()
                .read(recording -> new WindowReader(recording, List.of(Setup.FORCE)).read(first, track.samples())[0]);
        int stride = Math.max(1, run.setup().samples(1 / PLOTTED_HZ));
        List<Integer> ages = IntStream.iterate(1, age -> age <= force.length, age -> age + stride)
                .boxed()
                .toList();
        List<Double> seconds =
                ages.stream().map(age -> age / run.setup().rate()).toList();
        return results.with(new Results.Graph(
                "The trial of median error",
                "Time (s)",
                "Force (% of maximum)",
                List.of(
                        new Results.Line(
                                "Force",
                                Results.Stroke.LINE,
                                seconds,
                                ages.stream()
                                        .map(age -> plan.scale().percent(force[age - 1]))
                                        .toList()),
                        new Results.Line(
                                "Target",
                                Results.Stroke.REFERENCE,
                                seconds,
                                ages.stream().map(track::at).toList())),
                List.of(0.0)));
    }
}
