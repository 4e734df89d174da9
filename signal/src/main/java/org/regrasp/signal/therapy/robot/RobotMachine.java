package org.regrasp.signal.therapy.robot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.imagery.Epoch;
import org.regrasp.signal.imagery.ImageryDecoder;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.MachineLog;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/**
 * One run: rest, preparation, then the cue. Screening and calibration cue imagery and rest in random order, and move nothing. A therapy run
 * always cues imagery, and also scores the end of the rest before each trial, since detections alone could not be told from chance.
 */
final class RobotMachine implements Machine {
    /** A note whose text says why the trial was left out, if it was. */
    static final String TRIAL = "trial";

    static final String IMAGERY = "imagery";
    static final String SCORE = "score";
    static final String SCORE_AT_REST = "score-at-rest";

    /** What happens next. */
    private enum Step {
        REST,
        PREPARE,
        CUE,
        DECIDE,
        RETURN,
        END,
        NOTHING
    }

    private final Setup setup;
    private final boolean feedback;
    private final Windows windows;
    private final List<Boolean> cuesImagery = new ArrayList<>();
    private final int prepare;
    private final int imagery;
    private final int rest;
    private final int move;
    private @Nullable ImageryDecoder decoder;
    private @Nullable Double scoreAtRest;
    private Step step = Step.REST;
    private long stepAt;
    private long cue;
    private int done;
    private boolean moved;

    RobotMachine(RunStart start) {
        RobotPlan plan = RobotPlan.of(start.plan());
        BadInputException.require(
                plan.trials() <= MachineLog.MOST_CUES, "A run has at most " + MachineLog.MOST_CUES + " trials");
        setup = start.setup();
        feedback = start.plan().kind() == RunKind.FEEDBACK;
        decoder = plan.decoder();
        windows = new Windows(setup);
        for (int trial = 0; trial < plan.trials(); trial++) {
            cuesImagery.add(feedback || trial % 2 == 0);
        }
        Collections.shuffle(cuesImagery, start.random());
        prepare = setup.samples(RobotSettings.PREPARE);
        imagery = setup.samples(RobotSettings.IMAGERY);
        rest = setup.samples(RobotSettings.REST);
        move = setup.samples(RobotSettings.MOVE);
    }

    @Override
    public void accept(double[] frame, Output out) {
        windows.accept(frame);
        while (out.sample() >= stepAt) {
            take(out);
        }
    }

    @Override
    public void interrupt(Machine.Interruption why, Output out) {
        if (why == Machine.Interruption.GAP) {
            windows.gap();
        } else if (why == Machine.Interruption.PAUSE) {
            next(Step.REST, 0);
        }
    }

    @Override
    public boolean finished() {
        return step == Step.NOTHING;
    }

    @Override
    public int trialsDone() {
        return done;
    }

    @Override
    public int trialsPlanned() {
        return cuesImagery.size();
    }

    private void take(Output out) {
        long now = out.sample();
        switch (step) {
            case REST -> rest(out, now + rest);
            case RETURN -> rest(out, now + rest - move);
            case PREPARE -> {
                scoreAtRest = feedback && windows.flaw(now).isEmpty() ? score(out) : null;
                out.show(View.of("prepare"));
                out.tone();
                next(Step.CUE, now + prepare);
            }
            case CUE -> {
                Condition asked = cuesImagery.get(done) ? new Condition(Task.GRASP, setup.impaired()) : Condition.REST;
                cue = now;
                out.cue(asked);
                out.show(View.of(cuesImagery.get(done) ? "imagine" : "keep-still")
                        .asking(asked));
                next(Step.DECIDE, now + imagery);
            }
            case DECIDE -> decide(out);
            case END, NOTHING -> next(Step.NOTHING, Long.MAX_VALUE);
        }
    }

    private void rest(Output out, long until) {
        if (moved) {
            out.move(HandMove.OPEN);
        }
        moved = false;
        out.show(View.of("rest"));
        next(done < cuesImagery.size() ? Step.PREPARE : Step.END, until);
    }

    private void decide(Output out) {
        Optional<String> flaw = windows.flaw(cue);
        Double score = flaw.isEmpty() ? score(out) : null;
        Map<String, Double> values = new HashMap<>(Map.of(IMAGERY, cuesImagery.get(done) ? 1.0 : 0.0));
        Optional.ofNullable(score).ifPresent(value -> values.put(SCORE, value));
        Optional.ofNullable(scoreAtRest).ifPresent(value -> values.put(SCORE_AT_REST, value));
        out.note(TRIAL, flaw.orElse(""), values);
        done++;
        moved = feedback && score != null && score > 0;
        if (moved) {
            out.move(HandMove.CLOSE);
        }
        out.show(moved ? View.of("detected").saying(setup.impaired().keyword()) : View.of("rest"));
        next(Step.RETURN, out.sample() + move);
    }

    /** Of the latest window; null without a decoder, or if it fails. */
    private @Nullable Double score(Output out) {
        if (decoder == null) {
            return null;
        }
        Epoch window = windows.latest();
        double score = decoder.score(window);
        if (!Double.isFinite(score)) {
            out.scoreNotFinite();
            return null;
        }
        decoder = decoder.adaptedTo(window);
        return score;
    }

    private void next(Step following, long sample) {
        step = following;
        stepAt = sample;
    }
}
