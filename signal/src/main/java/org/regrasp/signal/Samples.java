package org.regrasp.signal;

public final class Samples {
    private static final long MOST_VALUES_HELD = 1 << 25;

    private Samples() {}

    /** Seconds become samples by rounding half up, everywhere. */
    public static long of(double seconds, double rate) {
        return (long) Math.floor(seconds * rate + 0.5);
    }

    public static int count(double seconds, double rate) {
        return Math.toIntExact(of(seconds, rate));
    }

    /** Refuses a window whose values would crowd the heap. */
    public static void requireRoomFor(double values) {
        BadInputException.require(
                values <= MOST_VALUES_HELD,
                "So many channels at this rate do not fit in a window this long; choose fewer, or a shorter window");
    }
}
