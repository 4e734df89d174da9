package org.regrasp.signal.therapy.glove;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.run.Fault;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.Score;
import org.regrasp.signal.therapy.rhythm.RhythmContrast;
import org.regrasp.signal.therapy.rhythm.RhythmModel;

/** Success, start latency and completion time from the runs' notes, and the rhythm's spectra from their signal. */
final class GloveResults {
    /** The paper compares this many of the first and of the last completed grasps. */
    private static final int COMPARED = 8;

    private GloveResults() {}

    static Results summary(PastRun run) {
        List<PastRun> alone = List.of(run);
        return switch (run.record().kind()) {
            case MAXIMAL_CONTRACTION -> muscles(Results.NONE, alone);
            case CALIBRATION ->
                grasps(
                        Results.NONE.with(
                                "Recorded to train on",
                                Texts.counted(run.notes(GloveMachine.CURSOR).size(), "trial")),
                        alone);
            default -> counted(alone);
        };
    }

    static Results review(PastRun run) {
        Results results = summary(run);
        if (run.record().kind() == RunKind.MAXIMAL_CONTRACTION) {
            return results;
        }
        List<List<String>> rows = notes(run).stream()
                .map(note -> List.of(
                        Decimals.fixed(note.sample() / run.setup().rate(), 1),
                        note.type().equals(BallTask.TASK)
                                ? "Grasp: " + note.text().replace('-', ' ')
                                : "Cursor: " + verdict(note),
                        cell(note.value(BallTask.LATENCY)),
                        cell(note.value(BallTask.COMPLETION)),
                        cell(note.value(BallTask.PEAK_FORCE))))
                .toList();
        return results.with(new Results.Sheet(
                "Trials",
                List.of("Ended at (s)", "Outcome", "Start latency (s)", "Completion time (s)", "Peak force (N)"),
                rows));
    }

    static Results ofSession(List<PastRun> runs) {
        List<PastRun> counting =
                runs.stream().filter(run -> !run.record().kind().prepares()).toList();
        Results results = counting.isEmpty()
                ? Results.NONE.with("Runs of control", "None")
                : overTime(counted(counting), counting);
        GlovePlan plan = GlovePlan.of(runs.getLast().plan());
        if (!plan.muscles().isEmpty()) {
            results = results.with("Extensors", plan.muscles().getFirst().describe())
                    .with("Flexors", plan.muscles().getLast().describe());
        }
        RhythmModel model = plan.model();
        if (model != null) {
            // A regression never gives two bins the very same weight.
            boolean whole = model.picks().size() > 1
                    && model.picks().stream()
                                    .map(RhythmModel.Pick::weight)
                                    .distinct()
                                    .count()
                            == 1;
            results = results.with("Steered by", whole ? "The whole band, as no bin stood out" : model.describe());
        }
        // Calibrating again begins with the maximal contractions, and what came before then counts no more.
        List<PastRun> maxima = PastRun.ofKind(runs, RunKind.MAXIMAL_CONTRACTION);
        List<PastRun> current = maxima.isEmpty() ? runs : runs.subList(runs.indexOf(maxima.getLast()), runs.size());
        results = spectra(results, current, RunKind.CALIBRATION, "calibration");
        return spectra(results, runs, RunKind.FEEDBACK, "control");
    }

    private static Results muscles(Results results, List<PastRun> runs) {
        return results.with("Extensors", describe(MuscleScale.of(runs, Envelopes.EXTENSORS)))
                .with("Flexors", describe(MuscleScale.of(runs, Envelopes.FLEXORS)));
    }

    private static String describe(Optional<MuscleScale> scale) {
        return scale.map(MuscleScale::describe).orElse("No sound contraction");
    }

    private static Results counted(List<PastRun> runs) {
        if (!GloveSettings.steers(runs.getFirst().setup().settings())) {
            return grasps(Results.NONE, runs);
        }
        List<Note> cursors = notes(runs, GloveMachine.CURSOR);
        List<Double> steered = values(cursors, GloveMachine.DEPTH);
        List<Double> atRest = values(cursors, GloveMachine.DEPTH_AT_REST);
        int hits = below(steered);
        Results results = Results.NONE
                .withFeedback(new Score(
                        "Steering against rest",
                        steered.size() + atRest.size(),
                        hits + atRest.size() - below(atRest),
                        steered.size()))
                .with("Cursor hits", share(hits, steered.size()))
                .with("Would have hit at rest", share(below(atRest), atRest.size()));
        int leftOut = cursors.size() - steered.size();
        return grasps(leftOut == 0 ? results : results.with("Left out", Texts.counted(leftOut, "trial")), runs);
    }

    /** A grasp that the therapist paused is neither a success nor a failure. */
    private static Results grasps(Results results, List<PastRun> runs) {
        if (!GloveSettings.grasps(runs.getFirst().setup().settings())) {
            return results;
        }
        List<Note> tasks = tasks(runs);
        int released = ended(tasks, BallTask.Outcome.RELEASED).size();
        Results timed = results.with(
                        "Grasps completed",
                        share(
                                ended(tasks, BallTask.Outcome.COMPLETED).size(),
                                tasks.size()
                                        - ended(tasks, BallTask.Outcome.PAUSED).size()))
                .with("Start latency", mean(values(tasks, BallTask.LATENCY)))
                .with("Completion time", mean(values(tasks, BallTask.COMPLETION)));
        return released == 0 ? timed : timed.with("Stopped by the safety gate", Texts.counted(released, "grasp"));
    }

    private static Results overTime(Results results, List<PastRun> runs) {
        List<Note> timed = tasks(runs).stream()
                .filter(task -> Double.isFinite(task.value(BallTask.COMPLETION)))
                .toList();
        if (timed.size() < 2) {
            return results;
        }
        List<Double> numbers =
                IntStream.rangeClosed(1, timed.size()).asDoubleStream().boxed().toList();
        List<Double> latencies = values(timed, BallTask.LATENCY);
        List<Double> times = values(timed, BallTask.COMPLETION);
        Results plotted = results.with(new Results.Graph(
                "Times of the completed grasps",
                "Grasp",
                "Time (s)",
                List.of(
                        new Results.Line("Completion time", Results.Stroke.LINE, numbers, times),
                        new Results.Line("Start latency", Results.Stroke.LINE, numbers, latencies)),
                List.of(0.0)));
        return timed.size() < 2 * COMPARED
                ? plotted
                : plotted.with("Start latency, first and last " + COMPARED, firstAndLast(latencies))
                        .with("Completion time, first and last " + COMPARED, firstAndLast(times));
    }

    private static Results spectra(Results results, List<PastRun> runs, RunKind kind, String name) {
        CursorTrials trials = CursorTrials.of(runs.getFirst().setup(), PastRun.ofKind(runs, kind));
        RhythmContrast contrast = trials.contrast().orElse(null);
        if (contrast == null) {
            return results;
        }
        Results plotted = results;
        for (int electrode = 0; electrode < trials.settings().electrodes().size(); electrode++) {
            List<Results.Line> lines = new ArrayList<>();
            lines.add(new Results.Line(
                    "Relaxing", Results.Stroke.LINE, contrast.hz(), contrast.amplitudes(electrode, false)));
            lines.add(new Results.Line(
                    "Preparing to open", Results.Stroke.LINE, contrast.hz(), contrast.amplitudes(electrode, true)));
            plotted = plotted.with(new Results.Graph(
                    trials.settings().electrodes().get(electrode) + " in " + name,
                    "Frequency (Hz)",
                    "Amplitude (µV)",
                    lines,
                    List.of(0.0)));
        }
        Optional<String> warning = contrast.faceMuscleWarning();
        return warning.isEmpty() ? plotted : plotted.with("Face muscle in " + name, warning.get());
    }

    private static String verdict(Note cursor) {
        double depth = cursor.value(GloveMachine.DEPTH);
        if (!cursor.text().isEmpty()) {
            return "left out. " + cursor.text();
        }
        return Double.isNaN(depth) ? "moved by itself" : depth > 0 ? "hit" : "missed";
    }

    private static List<Note> tasks(List<PastRun> runs) {
        return notes(runs, BallTask.TASK);
    }

    private static List<Note> notes(List<PastRun> runs, String type) {
        return runs.stream()
                .flatMap(run -> notes(run).stream())
                .filter(note -> note.type().equals(type))
                .toList();
    }

    /** The machine cannot know that a disarmed gate withheld its moves, and would count a grasp that the glove never made. */
    private static List<Note> notes(PastRun run) {
        NavigableSet<Long> withheld = run.record().faults().stream()
                .filter(fault -> fault.kind().equals(Fault.WITHHELD))
                .map(Fault::sample)
                .collect(Collectors.toCollection(TreeSet::new));
        List<Note> notes = new ArrayList<>();
        for (Note note : run.log().notes()) {
            long since = notes.isEmpty() ? 0 : notes.getLast().sample();
            boolean unmoved = note.type().equals(BallTask.TASK)
                    && !withheld.subSet(since, false, note.sample(), true).isEmpty();
            notes.add(
                    unmoved
                            ? new Note(note.sample(), note.type(), BallTask.Outcome.RELEASED.keyword(), Map.of())
                            : note);
        }
        return notes;
    }

    private static List<Note> ended(List<Note> tasks, BallTask.Outcome outcome) {
        return tasks.stream()
                .filter(task -> task.text().equals(outcome.keyword()))
                .toList();
    }

    private static List<Double> values(List<Note> notes, String name) {
        return notes.stream()
                .map(note -> note.value(name))
                .filter(Double::isFinite)
                .toList();
    }

    private static int below(List<Double> depths) {
        return (int) depths.stream().filter(depth -> depth > 0).count();
    }

    private static String share(int some, int all) {
        return some + " of " + all + (all == 0 ? "" : " (" + Decimals.percent((double) some / all) + ")");
    }

    private static String mean(List<Double> seconds) {
        return seconds.isEmpty() ? "None" : average(seconds) + " (mean of " + seconds.size() + ")";
    }

    private static String firstAndLast(List<Double> seconds) {
        return average(seconds.subList(0, COMPARED)) + ", then "
                + average(seconds.subList(seconds.size() - COMPARED, seconds.size()));
    }

    private static String average(List<Double> seconds) {
        return cell(seconds.stream().mapToDouble(Double::doubleValue).average().orElseThrow()) + " s";
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "" : Decimals.fixed(value, 2);
    }
}
