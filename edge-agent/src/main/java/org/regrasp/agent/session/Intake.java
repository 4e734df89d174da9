package org.regrasp.agent.session;

import org.jspecify.annotations.Nullable;
import org.regrasp.agent.device.ForceSensor;
import org.regrasp.agent.device.Hazard;
import org.regrasp.agent.device.SafetyGate;
import org.regrasp.agent.monitor.Feed;
import org.regrasp.signal.therapy.Setup;

/** A session's frames, each with any force in newtons last, and whether they can be trusted with a motor. */
final class Intake {
    private final Feed feed;
    private final double[] frame;
    private final @Nullable ForceSensor sensor;
    private final double rail;
    private final int forcePlace;
    private Hazard.@Nullable Alarm forceHazard;
    private double newtons = Double.NaN;

    Intake(SessionParts parts, Feed.Listener listener) {
        Feed.Wiring wiring = parts.wiring();
        feed = new Feed(parts.source(), wiring, System::nanoTime, listener);
        // One place more, for a force that the board measures.
        frame = new double[wiring.names().size() + 1];
        sensor = parts.equipment().force();
        rail = Math.min(wiring.rail(), parts.source().format().rail());
        forcePlace = wiring.names().size() - (wiring.names().contains(Setup.FORCE) ? 1 : 0);
    }

    Feed feed() {
        return feed;
    }

    /** Moves on to the next frame that was fetched, if one is left. The board's last reading holds for some 50 ms. */
    boolean next(SafetyGate gate) {
        if (!feed.next(frame)) {
            return false;
        }
        if (sensor != null) {
            double reading = sensor.boardInput() == null ? frame[forcePlace] : gate.forceReading();
            // A board that has not answered yet keeps the gate disarmed by itself.
            forceHazard = sensor.boardInput() != null && reading < 0 ? null : sensor.judge(reading, rail);
            newtons = sensor.newtons(reading);
            frame[forcePlace] = newtons;
        }
        return true;
    }

    /** Valid until {@link #next}. */
    double[] frame() {
        return frame;
    }

    Hazard.@Nullable Alarm hazard() {
        return feed.hazard() != null ? feed.hazard() : forceHazard;
    }

    boolean forceUnsafe() {
        return forceHazard != null;
    }

    /** A source that stands still while the gate is disarmed could never show that a hazard has passed. */
    void forgetHazards() {
        feed.forgetBadChannel();
        forceHazard = null;
    }

    @Nullable
    Double newtons() {
        return Double.isFinite(newtons) ? newtons : null;
    }
}
