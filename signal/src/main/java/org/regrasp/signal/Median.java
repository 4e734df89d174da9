package org.regrasp.signal;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

public final class Median {
    private Median() {}

    /** The middle value, or the mean of the two middle ones; empty when there are none. */
    public static OptionalDouble of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }
}
