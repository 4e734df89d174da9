package org.regrasp.signal.cleaning;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Median;
import org.regrasp.signal.Samples;

/** The steps that reject stretches of the EEG and change no sample. */
final class Artefacts {
    /** Peaks this close are one artefact, which swings through zero between them. */
    private static final double JOIN_SECONDS = 0.25;

    private static final double BURST_SECONDS = 1;
    private static final int FEWEST_WINDOWS = 10;
    private static final int MOST_WINDOWS = 2000;
    private static final double SDS_PER_MEDIAN_DEVIATION = 1.4826;

    private Artefacts() {}

    static void rejectAmplitude(Step.RejectAmplitude step, Workspace workspace, DoubleConsumer progress) {
        String reason = "the EEG passes ±" + Decimals.plain(step.microvolts()) + " µV";
        double rate = workspace.rate();
        long join = Samples.of(JOIN_SECONDS, rate);
        long[] edges = workspace.edges();
        long[] lastPeak = {-join - 1};
        workspace.scanEeg(progress, (first, block) -> {
            boolean[] beyond = new boolean[block[0].length];
            for (double[] channel : block) {
                for (int i = 0; i < beyond.length; i++) {
                    beyond[i] |= Math.abs(channel[i]) > step.microvolts();
                }
            }
            for (int i = 0; i < beyond.length; i++) {
                if (beyond[i]) {
                    long peak = first + i;
                    boolean joins = peak - lastPeak[0] <= join && !gapBetween(edges, lastPeak[0], peak);
                    workspace.rejections.add((joins ? lastPeak[0] : peak) / rate, (peak + 1) / rate, reason);
                    lastPeak[0] = peak;
                }
            }
        });
    }

    /** Follows the window criterion of EEGLAB's clean_rawdata, with the median and its deviation as the usual level. */
    static void rejectBursts(Step.RejectBursts step, Workspace workspace, DoubleConsumer progress) {
        String reason = "a burst on more than " + Decimals.percent(step.shareOfChannels()) + " of the EEG channels";
        int length = Math.max(2, Samples.count(BURST_SECONDS, workspace.rate()));
        double[] limits = burstLimits(workspace, length, step.sds());
        long[] edges = workspace.edges();
        for (int segment = 0; segment + 1 < edges.length; segment++) {
            long end = edges[segment + 1];
            for (long next = edges[segment], to = next; to < end; next += length / 2) {
                progress.accept((double) next / workspace.samples());
                to = Math.min(next + length, end);
                long from = Math.max(edges[segment], to - length);
                double[] amplitudes = amplitudes(workspace.readEeg(from, (int) (to - from)));
                int bursting = 0;
                for (int channel = 0; channel < limits.length; channel++) {
                    bursting += amplitudes[channel] > limits[channel] ? 1 : 0;
                }
                if ((double) bursting / limits.length > step.shareOfChannels()) {
                    workspace.rejections.add(from / workspace.rate(), to / workspace.rate(), reason);
                }
            }
        }
    }

    private static double[] burstLimits(Workspace workspace, int length, double sds) {
        long[] starts = new Windows(workspace.edges(), length).spread(MOST_WINDOWS, _ -> true);
        BadInputException.require(
                starts.length >= FEWEST_WINDOWS,
                "It needs " + FEWEST_WINDOWS + " whole seconds to learn the usual amplitude, and has " + starts.length);
        double[][] byWindow = Arrays.stream(starts)
                .mapToObj(start -> amplitudes(workspace.readEeg(start, length)))
                .toArray(double[][]::new);
        double[] limits = new double[workspace.eeg().size()];
        Arrays.setAll(limits, channel -> {
            double[] usual = Arrays.stream(byWindow)
                    .mapToDouble(window -> window[channel])
                    .filter(amplitude -> amplitude > 0)
                    .toArray();
            double median = Median.of(Arrays.stream(usual)).orElse(Double.NaN);
            double deviation = Median.of(Arrays.stream(usual).map(value -> Math.abs(value - median)))
                    .orElse(Double.NaN);
            return median + sds * SDS_PER_MEDIAN_DEVIATION * deviation;
        });
        return limits;
    }

    /** Each channel's RMS about its own mean; NaN, which passes no limit, if a sample is not finite. */
    private static double[] amplitudes(double[][] block) {
        double[] amplitudes = new double[block.length];
        Arrays.setAll(amplitudes, channel -> {
            double[] values = block[channel];
            double sum = 0;
            double squares = 0;
            for (double value : values) {
                sum += value - values[0];
                squares += (value - values[0]) * (value - values[0]);
            }
            return Math.sqrt(Math.max(0, squares - sum * sum / values.length) / values.length);
        });
        return amplitudes;
    }

    private static boolean gapBetween(long[] edges, long earlier, long later) {
        int found = Arrays.binarySearch(edges, later);
        return found >= 0 || edges[-found - 2] > earlier;
    }
}
