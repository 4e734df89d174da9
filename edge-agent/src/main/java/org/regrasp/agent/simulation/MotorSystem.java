package org.regrasp.agent.simulation;

import java.util.random.RandomGenerator;

/** One hand's flexors and the opposite motor cortex. An attempt raises the EMG and lowers the mu and beta rhythms. */
final class MotorSystem {
    private static final double EARLIEST_ONSET_SECONDS = 0.4;
    private static final double LATEST_ONSET_SECONDS = 0.9;
    private static final double RAMP_SECONDS = 0.6;
    private static final double HOLD_SECONDS = 2.2;
    private static final double CORTEX_LEAD_SECONDS = 0.15;
    static final double RESTING_EMG = 4;
    static final double SUPPRESSION = 0.6;

    private final Oscillation mu;
    private final Oscillation beta;
    private final double suppression;
    private final double burst;
    private double onset = Double.NEGATIVE_INFINITY;
    private double effort;
    private double lastNoise;

    /** {@code health} is 1 for the healthy side, and the recovery for the impaired one. */
    MotorSystem(double health, double rate) {
        mu = mu(rate);
        beta = beta(rate);
        suppression = SUPPRESSION * health;
        burst = 30 + 70 * health;
    }

    static Oscillation mu(double rate) {
        return new Oscillation(10, 10, rate);
    }

    static Oscillation beta(double rate) {
        return new Oscillation(21, 5, rate);
    }

    void attempt(double cueSeconds, RandomGenerator random) {
        onset = cueSeconds + random.nextDouble(EARLIEST_ONSET_SECONDS, LATEST_ONSET_SECONDS);
        effort = random.nextDouble(0.8, 1.2);
    }

    double cortex(double seconds, RandomGenerator random) {
        return (1 - suppression * activation(seconds + CORTEX_LEAD_SECONDS)) * (mu.next(random) + beta.next(random));
    }

    double muscle(double seconds, RandomGenerator random) {

        double noise = random.nextGaussian();
        double shaped = shaped(noise, lastNoise);
        lastNoise = noise;
        return shaped * (RESTING_EMG + burst * activation(seconds));
    }

    /** Differencing takes out the low frequencies, which surface EMG lacks. */
    static double shaped(double noise, double lastNoise) {
        return (noise - 0.6 * lastNoise) / 1.17;
    }

    private double activation(double seconds) {
        double since = seconds - onset;
        double rise = Math.clamp(Math.min(since, HOLD_SECONDS + RAMP_SECONDS - since) / RAMP_SECONDS, 0, 1);
        return effort * rise * rise * (3 - 2 * rise);
    }
}
