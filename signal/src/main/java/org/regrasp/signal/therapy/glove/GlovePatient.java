package org.regrasp.signal.therapy.glove;

import java.util.List;
import org.regrasp.signal.Hand;
import org.regrasp.signal.therapy.Behaviour;
import org.regrasp.signal.therapy.Body;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/** Follows each scene after a delay, with an effort that varies, and begins one movement in three with both muscles at once. */
final class GlovePatient implements Behaviour {
    private static final double EXTENSOR_MICROVOLTS = 150;
    private static final double FLEXOR_MICROVOLTS = 250;
    private static final double ANTAGONIST_SHARE = 0.03;
    private static final double FORCE_LAG_SECONDS = 0.25;
    private static final double REPEAT_SECONDS = 1;

    private final Setup setup;
    private final Hand hand;
    private final List<String> muscles;
    private final double grip;
    private String seen = "";
    private String followed = "";
    private double followsAt;
    private double togetherUntil;
    private double speaksAt;
    private double effort;
    private double force;

    GlovePatient(Setup setup) {
        this.setup = setup;
        hand = setup.impaired();
        muscles = setup.muscles().isEmpty() ? List.of() : setup.get(GloveSettings.MUSCLES);
        grip = setup.get(GloveSettings.GRIP);
    }

    @Override
    public void act(View view, Body body) {
        double now = body.seconds();
        if (!view.scene().equals(seen)) {
            seen = view.scene();
            followsAt = now + body.random().nextDouble(0.25, 0.6);
        }
        if (now >= followsAt && !followed.equals(seen)) {
            followed = seen;
            effort = body.random().nextDouble(0.25, 0.5);
            togetherUntil = !seen.equals("squeeze") && body.random().nextInt(3) == 0 ? now + 0.4 : now;
        }
        String wanted = switch (followed) {
            case "open", "let-go" -> "open";
            case "close", "squeeze" -> "close";
            default -> "";
        };
        body.imagine(hand, !wanted.isEmpty() || followed.equals("watch") || followed.equals("steer") ? 1 : 0);
        if (!wanted.isEmpty() && followed.equals(seen) && !view.text().equals(wanted) && now >= speaksAt) {
            body.say(wanted);
            speaksAt = now + REPEAT_SECONDS;
        }
        if (!muscles.isEmpty()) {
            contract(body, wanted, now < togetherUntil ? effort : ANTAGONIST_SHARE);
        }
        double squeeze = followed.equals("squeeze") ? (1.2 + effort) * grip * body.effect(hand) : 0;
        force += (squeeze - force) / (FORCE_LAG_SECONDS * setup.rate());
        body.press(force);
    }

    private void contract(Body body, String wanted, double antagonist) {
        double extension = followed.equals("open-hard") ? 1 : share(wanted, "open", antagonist);
        double flexion = followed.equals("close-hard") ? 1 : share(wanted, "close", antagonist);
        body.contract(hand, muscles.getFirst(), extension * EXTENSOR_MICROVOLTS * body.effect(hand));
        body.contract(hand, muscles.getLast(), flexion * FLEXOR_MICROVOLTS * body.effect(hand));
    }

    private double share(String wanted, String own, double antagonist) {
        return wanted.isEmpty() ? 0 : wanted.equals(own) ? effort : antagonist;
    }
}
