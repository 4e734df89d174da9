package org.regrasp.signal.therapy.release;

import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.RunStart;

/** The cue to release comes after a wait that cannot be foreseen. */
final class LatencyMachine extends GripMachine {
    private final int shortest;
    private final int longest;
    private int wait;

    LatencyMachine(RunStart start, ReleasePlan plan) {
        super(start, plan, ReleaseSettings.HOLD);
        shortest = setup.samples(ReleaseSettings.SHORTEST_WAIT);
        longest = setup.samples(ReleaseSettings.LONGEST_WAIT);
    }

    @Override
    void begin(Output out) {
        wait = shortest + random.nextInt(longest - shortest + 1);
        show("wait");
    }

    @Override
    void step(int age, Output out) {
        if (age == wait) {
            endInRelease(Outcome.COMPLETED, out);
        }
    }
}
