package org.regrasp.signal.therapy.release;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Texts;
import org.regrasp.signal.therapy.Next;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.RunPlan;
import org.regrasp.signal.therapy.Score;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.Stored;
import org.regrasp.signal.therapy.rhythm.RhythmModel;

/**
 * A participant's first session tests and calibrates. Then come the training sessions and one of evaluation, which tests again; any further
 * sessions repeat those. Each begins with the calibration of the force.
 */
final class ReleaseCourse {
    private static final int FORCE_TRIES = 3;
    /** A longer test has a first run of a third of its trials. */
    private static final int MOST_TRIALS_IN_ONE_TEST_RUN = 10;

    private record Part(Exercise exercise, int trials) {}

    private final Setup setup;
    private final ReleaseMemory memory;
    private final @Nullable RhythmModel model;
    private final Exercise main;
    private final int mainRuns;
    private final List<Part> parts = new ArrayList<>();

    ReleaseCourse(Setup setup, ReleaseMemory memory) {
        this.setup = setup;
        this.memory = memory;
        model = memory.modelFor(setup).orElse(null);
        int training = setup.get(ReleaseSettings.TRAINING_SESSIONS);
        main = model == null
                ? Exercise.CALIBRATION
                : memory.sessions() % (training + 1) == training ? Exercise.EVALUATION : Exercise.TRAINING;
        if (main == Exercise.EVALUATION || !memory.tested()) {
            addTest(Exercise.DYNAMIC, setup.get(ReleaseSettings.DYNAMIC_TRIALS));
            addTest(Exercise.STATIC, setup.get(ReleaseSettings.STATIC_TRIALS));
            addTest(Exercise.LATENCY, setup.get(ReleaseSettings.LATENCY_TRIALS));
        }
        mainRuns = setup.get(model == null ? ReleaseSettings.CALIBRATION_RUNS : ReleaseSettings.RUNS);
        parts.addAll(Collections.nCopies(
                mainRuns,
                new Part(
                        main, setup.get(model == null ? ReleaseSettings.CALIBRATION_TRIALS : ReleaseSettings.TRIALS))));
    }

    int plannedRuns() {
        return 1 + parts.size();
    }

    Next next(List<PastRun> completed) {
        List<PastRun> forceRuns = Exercise.FORCE.among(completed);
        RunPlan forceRun =
                new ReleasePlan(Exercise.FORCE, setup.get(ReleaseSettings.SQUEEZES), ForceScale.NONE, null).after(0);
        if (forceRuns.isEmpty()) {
            // Calibrating again discards what this session had remembered.
            Next first = Next.of(forceRun).remembering(memory.stored());
            return model != null || memory.model() == null
                    ? first
                    : first.telling(
                            false,
                            "This session calibrates again",
                            "The electrodes or the rhythm's settings have changed since the control features were picked.");
        }
        ForceScale.Finding force = ForceScale.from(forceRuns.getLast());
        ForceScale scale = force.scale();
        if (scale == null) {
            boolean again = forceRuns.size() < FORCE_TRIES;
            return (again ? Next.of(forceRun) : Next.DONE)
                    .telling(
                            false,
                            "The force is not calibrated",
                            force.text() + (again ? " Try again." : " The session cannot go on without it."));
        }
        int done = completed.size() - forceRuns.size();
        List<PastRun> mains = main.among(completed);
        Next next = Next.DONE;
        if (done < parts.size()) {
            Part part = parts.get(done);
            ReleasePlan.Steering steering = model != null && part.exercise() == main ? steering(model, mains) : null;
            next = Next.of(new ReleasePlan(part.exercise(), part.trials(), scale, steering)
                    .after(setup.get(ReleaseSettings.BREAK)));
        }
        if (done == 0) {
            return next.telling(force.fine(), "Maximal force", force.text());
        } else if (Exercise.of(completed.getLast()) == Exercise.LATENCY) {
            next = next.telling(
                    true,
                    "Relaxation latency",
                    Latencies.describe(Latencies.of(Exercise.LATENCY.among(completed), _ -> true)));
        }
        boolean tested = memory.tested() || done >= parts.size() - mainRuns;
        // A session that is ended early counts once half of its runs are done.
        if (2 * mains.size() < mainRuns) {
            return next.remembering(
                    new ReleaseMemory(tested, memory.sessions(), memory.model(), memory.eeg()).stored());
        }
        return model == null ? calibrated(next, Features.of(mains)) : trained(next, model, mains);
    }

    private Next calibrated(Next next, Features features) {
        RhythmModel fitted = features.fit();
        if (fitted.pickedNothing()) {
            return next.remembering(keeping(memory.sessions(), null))
                    .telling(
                            false,
                            "No control features",
                            fitted.describe() + " in "
                                    + Texts.counted(features.trials().size(), "usable trial")
                                    + ". Unless that changes, the next session calibrates again.");
        }
        Score score = features.crossValidated();
        Optional<String> warning = features.muscleWarning();
        return next.remembering(keeping(memory.sessions(), fitted))
                .telling(score.aboveChance() && warning.isEmpty(), "Control features", told(fitted, score, warning));
    }

    private Next trained(Next next, RhythmModel used, List<PastRun> runs) {
        int sessions = memory.sessions() + 1;
        int every = setup.get(ReleaseSettings.REPICK);
        Features features = Features.of(runs);
        Optional<String> warning = features.muscleWarning();
        Next kept = next.remembering(keeping(sessions, used));
        if ((every == 0 || sessions % every != 0)
                && runs.stream()
                        .allMatch(run -> run.notes(FeedbackMachine.REPICK).isEmpty())) {
            return warning.map(text -> kept.telling(false, "Face muscle", text)).orElse(kept);
        }
        RhythmModel fitted = features.fit();
        Score score = features.crossValidated();
        String stay = "The control features stay as they were";
        if (fitted.pickedNothing() || !score.aboveChance() || warning.isPresent()) {
            return kept.telling(false, stay, "Today's would be no safe choice. " + told(fitted, score, warning));
        }
        // One day's pick is noisy, and must not displace a better one.
        long before = features.correctBy(used);
        String text = told(fitted, score, warning) + " The features in use get " + before + " right.";
        return score.correct() > before
                ? next.remembering(keeping(sessions, fitted))
                        .telling(true, "Control features from the next session on", text)
                : kept.telling(true, stay, "Today's are no better. " + text);
    }

    private static String told(RhythmModel fitted, Score score, Optional<String> warning) {
        return fitted.describe() + ". Cross-validated: " + score.describe()
                + warning.map(text -> " " + text).orElse("");
    }

    private Stored keeping(int sessions, @Nullable RhythmModel kept) {
        return new ReleaseMemory(true, sessions, kept, setup.eeg()).stored();
    }

    private ReleasePlan.Steering steering(RhythmModel used, List<PastRun> earlier) {
        double start = setup.get(ReleaseSettings.THRESHOLD);
        List<Note> trials = ReleaseResults.trials(earlier);
        Thresholds thresholds = trials.isEmpty()
                ? new Thresholds(start, start)
                : new Thresholds(
                        trials.getLast().value(FeedbackMachine.RELEASE_THRESHOLD),
                        trials.getLast().value(FeedbackMachine.KEEP_THRESHOLD));
        double centre = (meanControl(earlier, 1) + meanControl(earlier, 0)) / 2;
        return new ReleasePlan.Steering(
                used, setup.get(ReleaseSettings.RECENTRE) && !Double.isNaN(centre) ? centre : 0, thresholds);
    }

    /** The model's own signal, before each run's centre came off it. */
    private static double meanControl(List<PastRun> runs, int yellow) {
        return runs.stream()
                .flatMapToDouble(run -> {
                    double centre = Objects.requireNonNull(
                                    ReleasePlan.of(run.plan()).steering())
                            .centre();
                    return run.notes(GripMachine.TRIAL).stream()
                            .filter(trial -> trial.value(GripMachine.YELLOW) == yellow)
                            .mapToDouble(trial -> trial.value(FeedbackMachine.SCORE) + centre);
                })
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private void addTest(Exercise exercise, int trials) {
        int first = trials > MOST_TRIALS_IN_ONE_TEST_RUN ? trials / 3 : 0;
        IntStream.of(first, trials - first)
                .filter(count -> count > 0)
                .forEach(count -> parts.add(new Part(exercise, count)));
    }
}
