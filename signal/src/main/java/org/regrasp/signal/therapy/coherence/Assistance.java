package org.regrasp.signal.therapy.coherence;

import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.therapy.Device;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.RunStart;

/** The exoskeleton's part in a trial. Once it has been stopped or released, all that it does in that trial is open at the end. */
final class Assistance {
    /** The gate's clock is not the amplifier's. */
    private static final double SPARE_SECONDS = 0.5;

    private final Task movement;
    private final String obstacle;
    private final boolean given;
    private final int travel;
    private @Nullable HandMove underWay;
    private boolean displaced;
    private boolean stopped;

    Assistance(RunStart start, Decoder decoder) {
        movement = decoder.movement();
        boolean wanted = start.setup().device() == Device.EXOSKELETON
                && start.setup().get(CoherenceSettings.ASSISTED).tasks().contains(movement);
        obstacle = wanted ? obstacleTo(decoder, start) : "";
        given = wanted && obstacle.isEmpty();
        travel = given ? start.setup().samples(start.travelSeconds()) : 0;
    }

    /** Why it does not assist although the study asks for that; otherwise empty. */
    String obstacle() {
        return obstacle;
    }

    /** With so many updates in a trial, a decoder of noise detects in nearly every one. */
    private static String obstacleTo(Decoder decoder, RunStart start) {
        if (!decoder.heldOut().aboveChance()) {
            return "The decoder of " + decoder.movement().keyword() + " was not shown to beat chance.";
        }
        double hold = Math.ceil(10 * holdForExtension(start)) / 10;
        return decoder.movement() == Task.EXTENSION && start.longestHoldSeconds() < hold
                ? "Extension needs a fitting whose longest hold is at least " + Decimals.fixed(hold, 1) + " s."
                : "";
    }

    /** The hand is closed through the watched rest and the movement. A gate that let go sooner would seem to reward. */
    private static double holdForExtension(RunStart start) {
        Prescription settings = start.setup().settings();
        return start.travelSeconds()
                + 2 * settings.get(CoherenceSettings.MOVE)
                + settings.get(CoherenceSettings.REWARD)
                + SPARE_SECONDS;
    }

    boolean closesFirst() {
        return given && movement == Task.EXTENSION;
    }

    /** In samples; 0 if it does not assist. */
    int travel() {
        return travel;
    }

    void prepare(Output out) {
        if (closesFirst()) {
            start(HandMove.CLOSE, out);
        }
    }

    void reward(Output out) {
        if (movement == Task.GRASP ? given : displaced) {
            start(movement == Task.GRASP ? HandMove.CLOSE : HandMove.OPEN, out);
        }
    }

    /** Holds the hand where it is, if it is moving. */
    void stop(Output out) {
        if (underWay != null && out.closure() != (underWay == HandMove.CLOSE ? 1 : 0)) {
            out.move(HandMove.HOLD);
            stopped = true;
        }
        underWay = null;
    }

    void released(Output out) {
        out.move(HandMove.OPEN);
        stopped |= displaced;
        underWay = null;
    }

    void endTrial(Output out) {
        if (displaced) {
            out.move(HandMove.OPEN);
        }
        underWay = null;
        displaced = false;
        stopped = false;
    }

    private void start(HandMove move, Output out) {
        if (!stopped) {
            out.move(move);
            underWay = move;
            displaced = true;
        }
    }
}
