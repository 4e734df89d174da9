package org.regrasp.signal.therapy.glove;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.therapy.Next;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Score;
import org.regrasp.signal.therapy.SessionSoFar;
import org.regrasp.signal.therapy.rhythm.RhythmContrast;
import org.regrasp.signal.therapy.rhythm.RhythmModel;

/** Maximal contractions if there is a grasp, calibration if there is a cursor, then the runs that count. Each session measures afresh. */
record GloveCourse(SessionSoFar session) {
    private static final int MOST_MAXIMUM_RUNS = 3;

    Next next() {
        if (!GloveSettings.grasps(session.setup().settings())) {
            return withMuscles(List.of());
        }
        List<PastRun> maxima = session.completed(RunKind.MAXIMAL_CONTRACTION);
        List<MuscleScale> muscles = Stream.of(Envelopes.EXTENSORS, Envelopes.FLEXORS)
                .flatMap(muscle -> MuscleScale.of(maxima, muscle).stream())
                .toList();
        if (muscles.size() < 2) {
            Next again = maxima.size() < MOST_MAXIMUM_RUNS
                    ? Next.of(new GlovePlan(List.of(), null).as(RunKind.MAXIMAL_CONTRACTION, 0))
                    : Next.DONE;
            return maxima.isEmpty()
                    ? again
                    : again.telling(
                            false,
                            "A muscle has no sound contraction",
                            "Its EMG had gaps, or was flat. Check its electrodes.");
        }
        Next next = withMuscles(muscles);
        if (maxima.size() < session.completed().size()) {
            return next;
        }
        boolean weak = muscles.stream().anyMatch(MuscleScale::tooWeak);
        return next.telling(
                !weak,
                weak ? "A muscle is too weak to drive the grasp" : "The muscles' thresholds",
                "Extensors: " + muscles.getFirst().describe() + ". Flexors: "
                        + muscles.getLast().describe() + "."
                        + (weak ? " Check the electrodes, and calibrate again." : ""));
    }

    private Next withMuscles(List<MuscleScale> muscles) {
        boolean steers = GloveSettings.steers(session.setup().settings());
        RunKind kind = steers ? RunKind.FEEDBACK : RunKind.TRAINING;
        List<PastRun> done = session.completed(kind);
        if (done.size() >= session.setup().get(GloveSettings.RUNS)) {
            return Next.DONE;
        } else if (!done.isEmpty()) {
            return run(GlovePlan.of(done.getFirst().plan()), kind);
        }
        return steers ? calibrated(muscles) : run(new GlovePlan(muscles, null), kind);
    }

    private Next calibrated(List<MuscleScale> muscles) {
        List<PastRun> runs = session.completed(RunKind.CALIBRATION);
        Next another = run(new GlovePlan(muscles, null), RunKind.CALIBRATION);
        if (runs.size() < session.setup().get(GloveSettings.CALIBRATION_RUNS)) {
            return another;
        }
        CursorTrials trials = CursorTrials.of(session.setup(), runs);
        CursorTrials whole = CursorTrials.asSteered(session.setup(), runs);
        RhythmModel model = RhythmModel.fit(trials.settings(), trials.epochs());
        if (model.pickedNothing() && runs.size() < session.setup().get(GloveSettings.MOST_CALIBRATION_RUNS)) {
            return another.telling(
                    false, "No rhythm found yet", model.describe() + ", so another calibration run follows.");
        } else if (!whole.enough()) {
            return Next.DONE.telling(
                    false, "Too few sound trials", "The EEG had gaps, or was flat. Check its electrodes.");
        }
        Optional<String> muscle = trials.contrast().flatMap(RhythmContrast::faceMuscleWarning);
        String warning = muscle.map(text -> " " + text).orElse("");
        if (model.pickedNothing()) {
            return run(new GlovePlan(muscles, whole.wholeBand()), RunKind.FEEDBACK)
                    .telling(
                            false,
                            "No rhythm found",
                            model.describe() + ". The cursor follows any fall in the whole band, and may be at chance."
                                    + warning);
        }
        Score unseen = new Score(
                "",
                trials.epochs().size(),
                RhythmModel.crossValidatedCorrect(trials.settings(), trials.epochs()),
                trials.active());
        // The rhythm takes a second to fall, so a zero from the epochs' ends would make most crossings miss.
        return run(new GlovePlan(muscles, model.standardisedOn(whole.epochs())), RunKind.FEEDBACK)
                .telling(
                        muscle.isEmpty() && unseen.aboveChance(),
                        muscle.isEmpty() ? "What steers the cursor" : "Face muscle may steer the cursor",
                        model.describe() + ". Cross-validated on its epochs: " + unseen.describe() + warning);
    }

    private Next run(GlovePlan plan, RunKind kind) {
        return Next.of(plan.as(
                kind, session.completed().isEmpty() ? 0 : session.setup().get(GloveSettings.BREAK)));
    }
}
