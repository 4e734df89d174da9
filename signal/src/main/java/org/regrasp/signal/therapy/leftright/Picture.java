package org.regrasp.signal.therapy.leftright;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/** Turns the trial's phase and the decoder's latest word into a gliding bar, or into hands that close and open at one speed. */
final class Picture {
    enum Phase implements Keyword {
        PAUSE,
        READY,
        CUE,
        /** What follows the cue in a run without feedback. */
        IMAGINE,
        FEEDBACK
    }

    private static final double REDRAW_SECONDS = 0.02;
    private static final double BAR_LAG_SECONDS = 0.08;
    private static final double SPREADS_IN_A_FULL_BAR = 2;

    private final boolean showsWrongHand;
    private final int redraw;
    private final double barStep;
    private final double cycleStep;
    private Feedback feedback = Feedback.BAR;
    private Phase phase = Phase.PAUSE;
    private Hand cued = Hand.LEFT;
    private View still = View.of("");
    private long redrawAt;
    private double distance;
    private double bar;
    private double leftCycle;
    private double rightCycle;

    Picture(Setup setup) {
        showsWrongHand = setup.get(LeftRightSettings.WRONG_HAND);
        redraw = setup.samples(REDRAW_SECONDS);
        barStep = 1 / (BAR_LAG_SECONDS * setup.rate());
        cycleStep = 1 / (setup.get(LeftRightSettings.HAND_CYCLE) * setup.rate());
    }

    static Condition imageryOf(Hand hand) {
        return new Condition(Task.GRASP, hand);
    }

    void enter(Phase next, Feedback kind, Hand hand) {
        phase = next;
        feedback = kind;
        cued = hand;
        View scene = View.of(String.join("-", kind.keyword(), next.keyword()));
        still = next == Phase.PAUSE || next == Phase.READY ? scene : scene.asking(imageryOf(hand));
        redrawAt = 0;
        withhold();
    }

    /** The score in units of the decoder's spread. */
    void follow(double spreads) {
        distance = spreads;
    }

    void withhold() {
        distance = 0;
        bar = 0;
    }

    /** Call it at every frame. */
    void draw(Output out) {
        bar += barStep * (Math.clamp(distance / SPREADS_IN_A_FULL_BAR, -1, 1) - bar);
        leftCycle = advanced(leftCycle, moves(Hand.LEFT));
        rightCycle = advanced(rightCycle, moves(Hand.RIGHT));
        if (out.sample() >= redrawAt) {
            redrawAt = out.sample() + redraw;
            Map<String, Double> values = feedback == Feedback.BAR
                    ? Map.of("bar", bar)
                    : Map.of("left", closure(leftCycle), "right", closure(rightCycle));
            out.show(new View(still.scene(), still.asks(), "", values));
        }
    }

    private boolean moves(Hand hand) {
        return phase == Phase.CUE ? hand == cued : hand == decided() && (hand == cued || showsWrongHand);
    }

    private @Nullable Hand decided() {
        return distance == 0 ? null : distance > 0 ? Hand.RIGHT : Hand.LEFT;
    }

    /** A cycle runs from open at 0, through a fist, to open at 1. A hand that is not driven opens by the shorter way. */
    private double advanced(double cycle, boolean driven) {
        double next = driven || cycle > 0.5 ? cycle + cycleStep : cycle - cycleStep;
        return next <= 0 || next >= 1 ? 0 : next;
    }

    private static double closure(double cycle) {
        return (1 - StrictMath.cos(2 * Math.PI * cycle)) / 2;
    }
}
