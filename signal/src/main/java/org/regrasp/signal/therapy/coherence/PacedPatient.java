package org.regrasp.signal.therapy.coherence;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Hand;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.therapy.Behaviour;
import org.regrasp.signal.therapy.Body;
import org.regrasp.signal.therapy.Muscles;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/**
 * A simulated patient who follows the cursor at about a tenth of their strength, as the paper's participants did. A weak beta drive is shared
 * by the cortex and the forearm. The worse the recovery, the more often the antagonist joins in. With no effect, only maximal contractions show.
 */
final class PacedPatient implements Behaviour {
    private static final double STRONGEST_MICROVOLTS = 400;
    private static final double DRIVE_HZ = 22;
    private static final double DRIVE_WIDTH_HZ = 4;
    private static final double DRIVE_MICROVOLTS = 2;

    private final Setup setup;
    private final List<String> muscles;
    private @Nullable Condition asked;
    private double onset;
    private double effort;
    private boolean together;
    private double phase;
    private int agonistChannel;
    private int antagonistChannel;

    PacedPatient(Setup setup) {
        this.setup = setup;
        muscles = setup.get(CoherenceSettings.MUSCLES);
    }

    @Override
    public void act(View view, Body body) {
        if (!Objects.equals(view.asks(), asked)) {
            change(view.asks(), body);
        }
        Condition task = asked;
        if (task == null || body.seconds() < onset) {
            return;
        }
        Hand hand = requireNonNull(task.hand());
        body.imagine(hand, 1);
        double effect = body.effect(hand);
        double strength = STRONGEST_MICROVOLTS * (0.3 + 0.7 * effect);
        if (!task.movesTheHand()) {
            body.contract(hand, view.text(), Math.min(1, effort) * strength);
            return;
        }
        double progress = (view.value("cursor") - view.value("line")) / (1 - view.value("line"));
        double agonist = effect * effort * strength * (0.05 + 0.08 * progress);
        double antagonist = together ? effect * effort * strength * 0.2 : 0.15 * agonist;
        body.contract(hand, Antagonists.agonistOf(task.task()), 0.8 * agonist);
        body.contract(hand, Antagonists.antagonistOf(task.task()), antagonist);

        RandomGenerator random = body.random();
        phase += 2 * Math.PI * DRIVE_HZ / setup.rate()
                + Math.sqrt(2 * Math.PI * DRIVE_WIDTH_HZ / setup.rate()) * random.nextGaussian();
        double drive = Math.sin(phase);
        body.addToCortex(hand, effect * DRIVE_MICROVOLTS * drive);
        body.addToChannel(agonistChannel, agonist * (0.6 * (1 + 0.3 * drive) * random.nextGaussian() + 0.08 * drive));
        body.addToChannel(antagonistChannel, antagonist * 0.08 * drive);
    }

    private void change(@Nullable Condition next, Body body) {
        asked = next;
        for (Hand side : Hand.values()) {
            body.imagine(side, 0);
            muscles.forEach(muscle -> body.contract(side, muscle, 0));
        }
        if (next != null) {
            Hand hand = requireNonNull(next.hand());
            onset = body.seconds() + body.random().nextDouble(0.2, 0.6);
            effort = body.random().nextDouble(0.7, 1.3);
            together = body.random().nextDouble() < 0.05 + 0.5 * (1 - body.effect(hand));
            phase = 0;
            agonistChannel = setup.indexOf(Muscles.channel(hand, Antagonists.agonistOf(next.task())));
            antagonistChannel = setup.indexOf(Muscles.channel(hand, Antagonists.antagonistOf(next.task())));
        }
    }
}
