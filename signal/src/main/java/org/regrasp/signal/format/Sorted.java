package org.regrasp.signal.format;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.regrasp.signal.Median;

/** Look-ups in ascending numbers. */
final class Sorted {
    private Sorted() {}

    /** The last entry that is not above the value, or else the first. */
    static int floor(double[] ascending, double value) {
        int found = Arrays.binarySearch(ascending, value);
        return Math.max(0, found >= 0 ? found : -found - 2);
    }

    /** 0 when there are no values. */
    static double median(DoubleStream values) {
        return Median.of(values).orElse(0);
    }
}
