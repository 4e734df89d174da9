package org.regrasp.signal.recording;

import java.util.Arrays;

/** Reads channels at another rate, without delay, by a Blackman-windowed sinc that never reaches across a gap. */
public final class Resampler {
    /** How far the kernel reaches to each side, in samples of the lower rate. */
    private static final int REACH = 32;
    /** Of the new Nyquist frequency. The kernel's slope then ends there, so nothing folds back. */
    private static final double CUTOFF_GOING_DOWN = 0.91;

    private static final int MOST_PHASES = 4096;
    private static final int MOST_INPUT_AT_ONCE = 16_384;

    private final double oldRate;
    private final double newRate;
    private final int reach;
    private final double[][] kernels;

    public Resampler(double oldRate, double newRate) {
        this.oldRate = oldRate;
        this.newRate = newRate;
        double stretch = Math.max(1, oldRate / newRate);
        reach = (int) Math.ceil(REACH * stretch);
        double cutoff = stretch > 1 ? CUTOFF_GOING_DOWN / stretch : 1;
        kernels = new double[phases(oldRate / newRate, (int) Math.ceil(MOST_PHASES / stretch))][];
        Arrays.setAll(kernels, phase -> kernel((double) phase / kernels.length, cutoff));
    }

    public Channel resampled(Channel channel, Timeline timeline, long samples) {
        long[] oldEdges = timeline.edges(oldRate, channel.samples());
        long[] newEdges = timeline.edges(newRate, samples);
        int mostAtOnce = (int) Math.clamp(MOST_INPUT_AT_ONCE * newRate / oldRate, 1, MOST_INPUT_AT_ONCE);
        return new Channel(channel.name(), channel.unit(), newRate, samples, (first, into, count) -> {
            for (int done = 0; done < count; ) {
                int segment = segmentOf(newEdges, first + done);
                int part = (int) Math.min(Math.min(count - done, mostAtOnce), newEdges[segment + 1] - first - done);
                double[] values = read(channel, oldEdges[segment], oldEdges[segment + 1], first + done, part);
                System.arraycopy(values, 0, into, done, part);
                done += part;
            }
        });
    }

    private double[] read(Channel channel, long start, long end, long first, int count) {
        long origin = tick(first) / kernels.length - reach + 1;
        double[] input = heldAtEnds(channel, start, end, origin, tick(first + count - 1) / kernels.length + reach);
        double[] output = new double[count];
        for (int i = 0; i < count; i++) {
            long tick = tick(first + i);
            double[] kernel = kernels[(int) (tick % kernels.length)];
            int offset = (int) (tick / kernels.length - reach + 1 - origin);
            // Differences from one of the samples keep a flat channel exactly flat.
            double level = input[offset + reach - 1];
            double even = 0;
            double odd = 0;
            for (int tap = 0; tap < kernel.length; tap += 2) {
                even += kernel[tap] * (input[offset + tap] - level);
                odd += kernel[tap + 1] * (input[offset + tap + 1] - level);
            }
            output[i] = level + (even + odd);
        }
        return output;
    }

    /** The samples {@code from} to {@code to} inclusive, where those outside the segment repeat its end samples. */
    private static double[] heldAtEnds(Channel channel, long start, long end, long from, long to) {
        double[] held = new double[(int) (to - from + 1)];
        if (start == end) {
            Arrays.fill(held, Double.NaN);
            return held;
        }
        long first = Math.clamp(from, start, end - 1);
        long last = Math.clamp(to, start, end - 1);
        double[] stored = new double[(int) (last - first + 1)];
        channel.reader().read(first, stored, stored.length);
        Arrays.setAll(held, i -> stored[(int) (Math.clamp(from + i, first, last) - first)]);
        return held;
    }

    /** Where a new sample lies among the old ones, counted in phases. */
    private long tick(long sample) {
        return Math.round(sample * oldRate / newRate * kernels.length);
    }

    /** The last segment that starts at or before the sample, which passes over empty ones. */
    private static int segmentOf(long[] edges, long sample) {
        int low = 0;
        int high = edges.length - 1;
        if (sample < 0 || sample >= edges[high]) {
            throw new IndexOutOfBoundsException(sample);
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (edges[middle] <= sample) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** As many as hit every new sample exactly, or else so many that the nearest is as good. */
    private static int phases(double step, int most) {
        int phases = 1;
        while (phases < most && Math.abs(phases * step - Math.rint(phases * step)) > 1e-12 * phases * step) {
            phases++;
        }
        return phases;
    }

    private double[] kernel(double fraction, double cutoff) {
        double[] weights = new double[2 * reach];
        Arrays.setAll(weights, tap -> {
            double distance = tap - reach + 1 - fraction;
            double angle = Math.PI * distance / reach;
            double taper = 0.42 + 0.5 * StrictMath.cos(angle) + 0.08 * StrictMath.cos(2 * angle);
            return distance == 0 ? cutoff : taper * StrictMath.sin(Math.PI * cutoff * distance) / (Math.PI * distance);
        });
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
