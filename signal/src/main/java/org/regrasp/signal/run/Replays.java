package org.regrasp.signal.run;

public final class Replays {
    /** Filter design uses sines and tangents, whose last bit may differ between processors. */
    private static final double TOLERANCE = 1e-7;

    private Replays() {}

    /** Whether a replay confirms a number that a station recorded. */
    public static boolean agree(double recorded, double replayed) {
        return Double.compare(recorded, replayed) == 0
                || (Double.isFinite(replayed)
                        && Math.abs(recorded - replayed) <= TOLERANCE * Math.max(1, Math.abs(replayed)));
    }
}
