package org.regrasp.signal.therapy.coherence;

import java.util.Map;
import org.regrasp.signal.Hand;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/**
 * A trial's parts in samples, and the cursor that rises through them.
 *
 * @param tick from one view, or one reading of the muscles' levels, to the next
 */
record Pacing(int pause, int rest, int move, int tick) {
    private static final double TICK_SECONDS = 0.02;

    static Pacing of(Setup setup) {
        return new Pacing(
                setup.samples(CoherenceSettings.PAUSE),
                setup.samples(CoherenceSettings.REST),
                setup.samples(CoherenceSettings.MOVE),
                Math.max(1, setup.samples(TICK_SECONDS)));
    }

    static View announcing(String scene, String what, Hand hand) {
        return new View(scene, null, what, Map.of("right", hand == Hand.RIGHT ? 1.0 : 0.0));
    }

    boolean ticksAt(long sinceCue) {
        return sinceCue % tick == 0;
    }

    /** The cursor runs from 0 to 1, and crosses the line at the cue. */
    View cursor(String scene, Condition movement, long sinceCue) {
        double length = (double) rest + move;
        return new View(
                scene,
                sinceCue < 0 ? null : movement,
                movement.task().keyword(),
                Map.of(
                        "cursor",
                        Math.min(1, (rest + sinceCue) / length),
                        "line",
                        rest / length,
                        "right",
                        movement.hand() == Hand.RIGHT ? 1.0 : 0.0));
    }
}
