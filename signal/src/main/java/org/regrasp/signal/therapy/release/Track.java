package org.regrasp.signal.therapy.release;

import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.Setup;

/** The target of a tracking trial, in percent of the maximal force. */
record Track(double middle, double swing, double radiansPerSample, int samples) {
    static Track of(Setup setup, Exercise exercise) {
        Prescription settings = setup.settings();
        boolean moves = exercise == Exercise.DYNAMIC;
        return new Track(
                exercise.target(settings),
                moves ? settings.get(ReleaseSettings.SWING) : 0,
                2 * Math.PI * settings.get(ReleaseSettings.SWING_HZ) / setup.rate(),
                setup.samples(moves ? ReleaseSettings.DYNAMIC : ReleaseSettings.STATIC));
    }

    double at(int age) {
        return middle + swing * StrictMath.sin(radiansPerSample * age);
    }
}
