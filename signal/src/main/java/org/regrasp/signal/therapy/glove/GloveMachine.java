package org.regrasp.signal.therapy.glove;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/**
 * One run: rest, relaxation, a warning, the cursor, and after a hit the grasp. The target is always below, so a cursor that merely drifts down
 * would always hit. An unseen cursor therefore crosses in the relaxation too, where it should miss.
 */
final class GloveMachine implements Machine {
    /** A note at the end of the steering, whose text says why the trial was left out, if it was. It has no depths in calibration. */
    static final String CURSOR = "cursor";

    static final String DEPTH = "depth";
    static final String DEPTH_AT_REST = "depth-at-rest";

    private static final double VERDICT_SECONDS = 1;
    private static final double VIEW_SECONDS = 0.02;
    private static final double LONGEST_FIRST_REST = 3;

    private enum Phase {
        REST,
        RELAX,
        WARNING,
        STEER,
        GRASP,
        VERDICT,
        OVER
    }

    private final Setup setup;
    private final Condition opening;
    private final boolean steers;
    private final boolean controlled;
    private final Cursor cursor;
    private final @Nullable BallTask task;
    private final int trials;
    private final int rest;
    private final int relax;
    private final int warning;
    private final int steer;
    private final int verdict;
    private final int viewEvery;
    private Phase phase = Phase.VERDICT;
    private int left = 1;
    private int done;
    private double depthAtRest;

    GloveMachine(RunStart start) {
        setup = start.setup();
        GlovePlan plan = GlovePlan.of(start.plan());
        opening = new Condition(Task.EXTENSION, setup.impaired());
        steers = GloveSettings.steers(setup.settings());
        controlled = plan.model() != null;
        cursor = new Cursor(setup, plan.model());
        task = plan.muscles().isEmpty()
                ? null
                : new BallTask(start, plan.muscles().getFirst(), plan.muscles().getLast());
        trials = setup.get(GloveSettings.TRIALS);
        rest = setup.samples(GloveSettings.PAUSE);
        relax = setup.samples(GloveSettings.RELAX);
        warning = setup.samples(GloveSettings.WARNING);
        steer = setup.samples(GloveSettings.STEER);
        verdict = setup.samples(VERDICT_SECONDS);
        viewEvery = setup.samples(VIEW_SECONDS);
    }

    @Override
    public void accept(double[] frame, Output out) {
        cursor.listen(frame);
        if (task != null) {
            task.listen(frame);
        }
        if (phase == Phase.GRASP && task != null) {
            grasp(task, out);
        } else if (phase != Phase.OVER) {
            if (phase == Phase.RELAX || phase == Phase.STEER) {
                cursor.advance(phase == Phase.RELAX ? relax : steer);
            }
            if (--left == 0) {
                moveOn(out);
            } else if (phase == Phase.STEER && left % viewEvery == 0) {
                showCursor(out);
            }
        }
    }

    @Override
    public void interrupt(Machine.Interruption why, Output out) {
        if (why == Machine.Interruption.GAP) {
            cursor.gap();
            if (task != null) {
                task.gap();
            }
        } else if (phase == Phase.GRASP && task != null) {
            endGrasp(
                    task, why == Machine.Interruption.PAUSE ? BallTask.Outcome.PAUSED : BallTask.Outcome.RELEASED, out);
        } else if (why == Machine.Interruption.PAUSE && phase != Phase.OVER) {
            enter(Phase.VERDICT, 1);
        }
    }

    @Override
    public void control(String name, Output out) {
        if (phase == Phase.GRASP && task != null) {
            task.command(Keyword.parse(HandMove.class, name));
        }
    }

    @Override
    public boolean finished() {
        return phase == Phase.OVER;
    }

    @Override
    public int trialsDone() {
        return done;
    }

    @Override
    public int trialsPlanned() {
        return trials;
    }

    private void moveOn(Output out) {
        switch (phase) {
            case VERDICT -> {
                out.show(View.of("rest"));
                enter(
                        done < trials ? Phase.REST : Phase.OVER,
                        done == 0 ? Math.min(rest, setup.samples(LONGEST_FIRST_REST)) : rest);
            }
            case REST -> {
                cursor.centre();
                out.cue(Condition.REST);
                out.show(View.of("relax").asking(Condition.REST));
                enter(Phase.RELAX, relax);
            }
            case RELAX -> {
                depthAtRest = cursor.spoilt() ? Double.NaN : cursor.depth();
                out.tone();
                out.show(View.of(steers ? "warning" : "ready"));
                enter(Phase.WARNING, warning);
            }
            case WARNING -> {
                out.cue(opening);
                if (steers) {
                    cursor.centre();
                    enter(Phase.STEER, steer);
                    showCursor(out);
                } else {
                    arrive(true, out);
                }
            }
            case STEER -> decide(out);
            case GRASP, OVER -> throw new IllegalStateException("The clock does not end " + phase);
        }
    }

    private void decide(Output out) {
        Map<String, Double> values = new HashMap<>();
        if (controlled && !cursor.spoilt()) {
            values.put(DEPTH, cursor.depth());
        }
        if (controlled && Double.isFinite(depthAtRest)) {
            values.put(DEPTH_AT_REST, depthAtRest);
        }
        out.note(CURSOR, cursor.spoilt() ? "The EEG had a gap, or was flat or not a number" : "", values);
        arrive(!cursor.spoilt() && cursor.depth() > 0, out);
    }

    private void arrive(boolean hit, Output out) {
        if (hit && task != null) {
            task.begin();
            out.show(task.view());
            enter(Phase.GRASP, 0);
        } else {
            out.show(
                    cursor.spoilt()
                            ? View.of("stopped")
                            : View.of(hit ? "hit" : "miss").with("x", 1).with("y", cursor.depth()));
            done++;
            enter(Phase.VERDICT, verdict);
        }
    }

    private void grasp(BallTask grasp, Output out) {
        grasp.advance(out);
        if (grasp.completed() || grasp.outOfTime()) {
            endGrasp(grasp, grasp.completed() ? BallTask.Outcome.COMPLETED : BallTask.Outcome.OUT_OF_TIME, out);
        } else if (out.sample() % viewEvery == 0) {
            out.show(grasp.view());
        }
    }

    private void endGrasp(BallTask grasp, BallTask.Outcome outcome, Output out) {
        grasp.end(outcome, out);
        out.show(View.of(outcome == BallTask.Outcome.COMPLETED ? "completed" : "stopped"));
        done++;
        enter(Phase.VERDICT, verdict);
    }

    private void showCursor(Output out) {
        out.show(new View(
                controlled ? "steer" : "watch",
                opening,
                "",
                Map.of("x", 1 - (double) left / steer, "y", cursor.depth())));
    }

    private void enter(Phase next, int frames) {
        phase = next;
        left = frames;
    }
}
