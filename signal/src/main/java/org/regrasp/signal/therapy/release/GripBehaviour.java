package org.regrasp.signal.therapy.release;

import java.util.List;
import org.regrasp.signal.Hand;
import org.regrasp.signal.therapy.Behaviour;
import org.regrasp.signal.therapy.Body;
import org.regrasp.signal.therapy.Muscles;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/** A simulated patient who reacts a quarter of a second late, wavers in force, and lets go more slowly the less they have recovered. */
final class GripBehaviour implements Behaviour {
    private static final double STRONGEST_NEWTONS = 150;
    private static final double REACTION_SECONDS = 0.25;
    private static final double GRIP_LAG_SECONDS = 0.15;
    private static final double CORRECTION_SECONDS = 1.5;
    /** The SD of the force, as a share of it. */
    private static final double WAVER = 0.04;

    private static final double WAVER_SECONDS = 0.4;
    private static final double MICROVOLTS_PER_NEWTON = 2;

    private final Hand hand;
    private final List<String> muscles;
    private final double step;
    private String scene = "";
    private double sceneAt;
    private boolean reacted;
    private View heeded = View.of("waiting");
    private double force;
    private double correction;
    private double waver;

    GripBehaviour(Setup setup) {
        hand = setup.impaired();
        muscles = setup.get(ReleaseSettings.MUSCLES);
        step = 1 / setup.rate();
    }

    @Override
    public void act(View view, Body body) {
        if (!view.scene().equals(scene)) {
            scene = view.scene();
            sceneAt = body.seconds();
            reacted = false;
        }
        if (body.seconds() - sceneAt >= REACTION_SECONDS) {
            heeded = view;
            if (!reacted && (scene.equals("load") || scene.equals("unload"))) {
                body.say(ForceMachine.LOADED);
            }
            reacted = true;
        }
        double wanted = wantedNewtons();
        force += (wanted - force) * step / (wanted > 0 ? GRIP_LAG_SECONDS : 0.25 - 0.17 * body.effect(hand));
        waver += -waver * step / WAVER_SECONDS
                + WAVER * Math.sqrt(2 * step / WAVER_SECONDS) * body.random().nextGaussian();
        body.press(heeded.scene().equals("weigh") ? heeded.value("newtons") : force * (1 + waver));
        for (String muscle : muscles) {
            body.contract(hand, muscle, MICROVOLTS_PER_NEWTON * force * (muscle.equals(Muscles.EXTENSORS) ? 0.3 : 1));
        }
        boolean imagines = switch (heeded.scene()) {
            case "warning", "imagine", "steer" -> heeded.value(GripMachine.YELLOW) == 1;
            default -> false;
        };
        body.imagine(hand, imagines ? 1 : 0);
    }

    private double wantedNewtons() {
        return switch (heeded.scene()) {
            case "squeeze" -> STRONGEST_NEWTONS;
            case "grip", "warning", "keep", "wait", "imagine", "steer", "success-keep", "steady", "track" -> {
                double error = heeded.value("target") - heeded.value("force");
                if (Math.abs(error) < heeded.value("level") / 4) {
                    correction += error * step / CORRECTION_SECONDS;
                }
                yield (heeded.value("target") + correction) / 100 * STRONGEST_NEWTONS;
            }
            default -> 0;
        };
    }
}
