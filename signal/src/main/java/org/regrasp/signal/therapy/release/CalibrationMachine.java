package org.regrasp.signal.therapy.release;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.RunStart;

/** A warning, yellow or blue, and then the release or the further hold that it announced. */
final class CalibrationMachine extends GripMachine {
    private final List<Boolean> yellow = new ArrayList<>();
    private final int warning;

    CalibrationMachine(RunStart start, ReleasePlan plan) {
        super(start, plan, ReleaseSettings.HOLD);
        warning = setup.samples(ReleaseSettings.WARNING);
        IntStream.range(0, plan.trials()).forEach(trial -> yellow.add(trial % 2 == 0));
        Collections.shuffle(yellow, random);
    }

    @Override
    void begin(Output out) {
        noted.put(YELLOW, yellow.get(trialsDone()) ? 1.0 : 0.0);
        show("warning");
    }

    @Override
    void step(int age, Output out) {
        if (age == warning) {
            noted.put(EPOCH_END, (double) out.sample());
            if (yellow.get(trialsDone())) {
                endInRelease(Outcome.COMPLETED, out);
            } else {
                show("keep");
            }
        } else if (age == warning + act) {
            end(Outcome.COMPLETED, "rest", 0, out);
        }
    }
}
