package org.regrasp.signal.therapy.coherence;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Results;

/** What the notes of a calibration run say. */
final class CalibrationLog {
    private static final List<Task> MOVEMENTS = CoherenceSettings.Movements.BOTH.tasks();

    private CalibrationLog() {}

    static List<Note> usable(PastRun run, Task task) {
        return run.notes(task.keyword()).stream()
                .filter(note -> note.text().isEmpty())
                .toList();
    }

    /** The highest RMS in the muscle's own usable contractions, in µV. */
    static OptionalDouble maximum(PastRun run, String muscle) {
        return usable(run, Task.MAXIMAL_CONTRACTION).stream()
                .mapToDouble(note -> note.value(muscle))
                .filter(Double::isFinite)
                .max();
    }

    static Results withCounts(Results results, List<PastRun> runs) {
        return results.with("Usable maximal contractions", counts(runs, List.of(Task.MAXIMAL_CONTRACTION)))
                .with("Usable calibration trials", counts(runs, MOVEMENTS));
    }

    static Results withTables(Results results, List<PastRun> runs) {
        List<List<String>> maxima = new ArrayList<>();
        List<List<String>> levels = new ArrayList<>();
        for (PastRun run : runs) {
            String number = String.valueOf(run.record().number());
            CoherencePlan plan = CoherencePlan.of(run.plan());
            for (String muscle : run.setup().get(CoherenceSettings.MUSCLES)) {
                maximum(run, muscle)
                        .ifPresent(rms ->
                                maxima.add(List.of(number, plan.hand().keyword(), muscle, Decimals.fixed(rms, 0))));
            }
            for (Task task : MOVEMENTS) {
                levels.add(List.of(
                        number,
                        new Condition(task, plan.hand()).words(),
                        level(run, task, CalibrationMachine.AGONIST, Antagonists.agonistOf(task)),
                        level(run, task, CalibrationMachine.ANTAGONIST, Antagonists.antagonistOf(task))));
            }
        }
        return results.with(new Results.Sheet(
                        "Maximal contractions", List.of("Run", "Side", "Muscle", "Best RMS (µV)"), maxima))
                .with(new Results.Sheet(
                        "Muscle levels in calibration",
                        List.of("Run", "Movement", "Agonist (% of maximum)", "Antagonist (% of maximum)"),
                        levels));
    }

    static Results withLeftOut(Results results, PastRun run) {
        List<List<String>> rows = run.log().notes().stream()
                .filter(note -> !note.text().isEmpty())
                .map(note -> List.of(Decimals.fixed(note.sample() / run.setup().rate(), 1), note.type(), note.text()))
                .toList();
        return rows.isEmpty()
                ? results
                : results.with(new Results.Sheet("Left out", List.of("Ended at (s)", "Cue", "Because"), rows));
    }

    private static String counts(List<PastRun> runs, List<Task> tasks) {
        List<Note> notes = runs.stream()
                .flatMap(run -> tasks.stream().flatMap(task -> run.notes(task.keyword()).stream()))
                .toList();
        return notes.stream().filter(note -> note.text().isEmpty()).count() + " of " + notes.size();
    }

    private static String level(PastRun run, Task task, String part, String muscle) {
        double mean = usable(run, task).stream()
                .mapToDouble(note -> note.value(part))
                .average()
                .orElse(Double.NaN);
        double level = 100 * mean / maximum(run, muscle).orElse(Double.NaN);
        return Double.isFinite(level) ? Decimals.fixed(level, 1) : "";
    }
}
