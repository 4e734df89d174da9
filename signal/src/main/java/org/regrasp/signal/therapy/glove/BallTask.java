package org.regrasp.signal.therapy.glove;

import java.util.HashMap;
import java.util.Map;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.therapy.Device;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/** Open, close on the ball, hold, and open. A command sets the direction, and the two muscles decide whether the hand moves in it. */
final class BallTask {
    /** A note whose text is the {@link Outcome}. The two times are missing where a gap has made them unknown. */
    static final String TASK = "task";

    static final String LATENCY = "latency";
    static final String COMPLETION = "completion";
    static final String PEAK_FORCE = "peak-force";

    /** Longer than a flat lead takes to be noticed, so that its falling envelope can start nothing. */
    private static final double STEADY_SECONDS = 0.05;

    enum Outcome implements Keyword {
        COMPLETED,
        OUT_OF_TIME,
        RELEASED,
        PAUSED
    }

    private enum Step {
        OPEN,
        GRASP,
        LET_GO,
        DONE
    }

    private final Setup setup;
    private final Envelopes envelopes;
    private final MuscleScale extensors;
    private final MuscleScale flexors;
    private final Ball ball;
    private final boolean gloved;
    private final int forcePlace;
    private final int travel;
    private final int steady;
    private final int hold;
    private final int limit;
    private Step step = Step.DONE;
    private HandMove direction = HandMove.HOLD;
    private HandMove going = HandMove.HOLD;
    private int elapsed;
    private int startedAfter;
    private int gatedFor;
    private int openedFor;
    private int heldFor;
    private boolean timed;
    private double closure;
    private double force;
    private double peakForce;

    BallTask(RunStart start, MuscleScale extensors, MuscleScale flexors) {
        setup = start.setup();
        this.extensors = extensors;
        this.flexors = flexors;
        envelopes = new Envelopes(setup);
        ball = Ball.of(setup.settings());
        gloved = setup.device() != Device.NONE;
        forcePlace = gloved ? setup.indexOf(Setup.FORCE) : -1;
        travel = Math.max(1, setup.samples(gloved ? start.travelSeconds() : setup.get(GloveSettings.TRAVEL)));
        steady = setup.samples(STEADY_SECONDS);
        hold = setup.samples(GloveSettings.HOLD);
        limit = setup.samples(GloveSettings.TIME_LIMIT);
    }

    /** Takes every frame of the run, so that the filters have settled when a task begins. */
    void listen(double[] frame) {
        envelopes.accept(frame);
        force = gloved ? frame[forcePlace] : imaginedForce();
    }

    void gap() {
        envelopes.gap();
        timed = false;
    }

    void begin() {
        step = Step.OPEN;
        direction = HandMove.OPEN;
        going = HandMove.HOLD;
        elapsed = 0;
        startedAfter = 0;
        gatedFor = 0;
        openedFor = 0;
        heldFor = 0;
        timed = true;
        closure = 0;
        peakForce = 0;
    }

    /** "Close" is obeyed only while the screen asks for a grasp, as a recogniser may hear it in other speech. */
    void command(HandMove wanted) {
        if (wanted != direction && (wanted != HandMove.CLOSE || step == Step.GRASP)) {
            direction = wanted;
            gatedFor = 0;
        }
    }

    /** One frame of a task that has begun. */
    void advance(Output out) {
        elapsed++;
        boolean sound = envelopes.sound() && Double.isFinite(force);
        gatedFor = sound && musclesAgree() ? gatedFor + 1 : 0;
        boolean allowed = gatedFor >= steady;
        if (gloved) {
            closure = out.closure();
        }
        going = !allowed
                ? HandMove.HOLD
                : direction == HandMove.OPEN ? direction : ball.moveFrom(closure, force, going);
        out.moveWhile(going, going != HandMove.HOLD);
        if (!gloved && going != HandMove.HOLD) {
            closure = Math.clamp(closure + (going == HandMove.CLOSE ? 1.0 : -1.0) / travel, 0, 1);
        }
        if (allowed && startedAfter == 0) {
            startedAfter = elapsed;
        }
        peakForce = sound ? Math.max(peakForce, force) : peakForce;
        progress(sound, allowed);
    }

    boolean completed() {
        return step == Step.DONE;
    }

    boolean outOfTime() {
        return elapsed >= limit;
    }

    /** However it ends, the hand is let go. */
    void end(Outcome outcome, Output out) {
        step = Step.DONE;
        out.move(HandMove.OPEN);
        Map<String, Double> values = new HashMap<>();
        if (timed && startedAfter > 0) {
            values.put(LATENCY, startedAfter / setup.rate());
        }
        if (timed && outcome == Outcome.COMPLETED) {
            values.put(COMPLETION, elapsed / setup.rate());
        }
        if (gloved) {
            values.put(PEAK_FORCE, peakForce);
        }
        out.note(TASK, outcome.keyword(), values);
    }

    View view() {
        boolean grasping = step == Step.GRASP;
        String scene = grasping ? ball.touchedAt(closure) ? "squeeze" : "close" : step == Step.OPEN ? "open" : "let-go";
        return new View(
                scene,
                new Condition(grasping ? Task.GRASP : Task.EXTENSION, setup.impaired()),
                direction.keyword(),
                Map.of(
                        "closure", step == Step.OPEN ? 1 - (double) openedFor / travel : closure,
                        "ball", ball.surface(),
                        "extensors", extensors.percent(envelopes.level(Envelopes.EXTENSORS)),
                        "extensorThreshold", extensors.percent(extensors.threshold()),
                        "flexors", flexors.percent(envelopes.level(Envelopes.FLEXORS)),
                        "flexorThreshold", flexors.percent(flexors.threshold()),
                        "squeeze", Double.isFinite(force) ? force / ball.grip() : 0,
                        "held", (double) heldFor / hold));
    }

    /** The glove rests open, so the first opening asks for as long an effort as its whole range takes. */
    private void progress(boolean sound, boolean allowed) {
        if (step == Step.OPEN) {
            openedFor += allowed ? 1 : 0;
            step = openedFor >= travel ? Step.GRASP : step;
        } else if (step == Step.GRASP) {
            heldFor = sound && ball.touchedAt(closure) && force >= ball.grip() ? heldFor + 1 : 0;
            step = heldFor >= hold ? Step.LET_GO : step;
        } else if (closure == 0) {
            step = Step.DONE;
        }
    }

    private boolean musclesAgree() {
        return switch (direction) {
            case OPEN -> extending() && !flexing();
            case CLOSE -> flexing() && !extending();
            case HOLD -> false;
        };
    }

    /** Without a glove nothing measures force, so flexors at their threshold stand for the grip to hold. */
    private double imaginedForce() {
        return extending() ? 0 : ball.grip() * envelopes.level(Envelopes.FLEXORS) / flexors.threshold();
    }

    private boolean extending() {
        return envelopes.level(Envelopes.EXTENSORS) > extensors.threshold();
    }

    private boolean flexing() {
        return envelopes.level(Envelopes.FLEXORS) > flexors.threshold();
    }
}
