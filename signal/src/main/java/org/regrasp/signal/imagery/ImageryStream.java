package org.regrasp.signal.imagery;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Samples;
import org.regrasp.signal.filter.FilterBank;
import org.regrasp.signal.recording.ChannelNames;

/**
 * Filters EEG frame by frame, and gives any recent window as an {@link Epoch}. One thread owns it.
 *
 * <p>Scatter is summed in short blocks as frames arrive, so a window costs only the sum of its blocks and its two ragged ends. Unlike a
 * running sum, that gathers no rounding error, and an epoch does not depend on what was asked before.
 */
public final class ImageryStream {
    public static final int MOST_CHANNELS = 128;
    private static final double BLOCK_SECONDS = 0.125;
    private static final double LARGEST_MICROVOLTS = 1e12;

    private final DecoderKind kind;
    private final List<String> channels;
    private final double rate;
    private final int block;
    private final int capacity;
    private final double[][][] filtered;
    private final double[][][] blockScatter;
    private final double[] offset;
    private final double[] latest;
    private final double[] guarded;
    private final long[] lastChange;
    private final FilterBank guard;
    private final List<FilterBank> filters;

    // By place in the ring: the last gap, the last unusable value, and the channel that had been still for longest.
    private final long[] gapAt;
    private final long[] spoiltAt;
    private final int[] spoiltChannel;
    private final long[] stillSince;
    private final int[] stillChannel;

    private long count;
    private long lastGap = -1;
    private long lastSpoilt = -1;
    private int lastSpoiltChannel;

    /** A window may begin up to {@code historySeconds} before the newest frame. */
    public ImageryStream(DecoderKind kind, List<String> channels, double rate, double historySeconds) {
        requireChannels(channels);
        kind.span().requireBelowNyquist(rate, "the EEG");
        int width = channels.size();
        int bands = kind.bands().size();
        BadInputException.require(historySeconds > 0, "A window must last more than 0 s");
        Samples.requireRoomFor(bands * (historySeconds + 1) * (rate * width + Triangles.size(width) / BLOCK_SECONDS));
        this.kind = kind;
        this.channels = List.copyOf(channels);
        this.rate = rate;
        block = Samples.count(BLOCK_SECONDS, rate);
        int blocks = Samples.count(historySeconds, rate) / block + 2;
        capacity = blocks * block;
        filtered = new double[bands][capacity][width];
        blockScatter = new double[bands][blocks][Triangles.size(width)];
        offset = new double[width];
        Arrays.fill(offset, Double.NaN);
        latest = new double[width];
        guarded = new double[width];
        lastChange = new long[width];
        guard = new FilterBank(kind.guard(rate), width);
        filters = kind.bands().stream()
                .map(band -> new FilterBank(kind.filter(band, rate), width))
                .toList();
        gapAt = new long[capacity];
        spoiltAt = new long[capacity];
        spoiltChannel = new int[capacity];
        stillSince = new long[capacity];
        stillChannel = new int[capacity];
    }

    static void requireChannels(List<String> channels) {
        BadInputException.require(
                channels.size() >= 2 && channels.size() <= MOST_CHANNELS,
                "A decoder takes 2 to " + MOST_CHANNELS + " EEG channels, not " + channels.size());
        ChannelNames.requireDistinct(channels);
    }

    /** The number of frames so far, which is the sample number of the next. */
    public long count() {
        return count;
    }

    /** Says that samples were lost before the next frame. */
    public void gap() {
        lastGap = count;
    }

    /** Takes one value for each channel, in microvolts, and leaves the array as it is. */
    public void accept(double[] frame) {
        if (frame.length != latest.length) {
            throw new IllegalArgumentException(
                    "A frame of " + frame.length + " values for " + latest.length + " channels");
        }
        int slot = slot(count);
        admit(frame, slot);
        guard.filter(guarded);
        for (int band = 0; band < filtered.length; band++) {
            double[] values = filtered[band][slot];
            System.arraycopy(guarded, 0, values, 0, values.length);
            filters.get(band).filter(values);
            double[] scatter = blockScatter[band][slot / block];
            if (slot % block == 0) {
                Arrays.fill(scatter, 0);
            }
            Triangles.addOuterProduct(scatter, values);
        }
        count++;
    }

    /** Why the samples from {@code from} up to, but not including, {@code to} cannot be used; empty if they can. */
    public Optional<String> flaw(long from, long to) {
        if (to - from < 2) {
            throw new BadInputException("A window must hold at least 2 samples, at " + Decimals.plain(rate) + " Hz");
        }
        if (from < 0 || to > count) {
            return Optional.of("its window leaves the recording");
        }
        if (from < count - capacity + block) {
            throw new IllegalStateException("Sample " + from + " is no longer held at sample " + count);
        }
        int last = slot(to - 1);
        if (gapAt[last] > from) {
            return Optional.of("its window crosses a gap");
        }
        if (spoiltAt[last] >= from) {
            return Optional.of(channels.get(spoiltChannel[last]) + " is not finite");
        }
        return stillSince[last] <= from ? Optional.of(channels.get(stillChannel[last]) + " is flat") : Optional.empty();
    }

    /** The window must have no {@link #flaw}. */
    public Epoch epoch(long from, long to) {
        flaw(from, to).ifPresent(reason -> {
            throw new BadInputException("The trial cannot be used: " + reason);
        });
        double[][] triangles = new double[filtered.length][Triangles.size(channels.size())];
        for (int band = 0; band < triangles.length; band++) {
            double[] sum = triangles[band];
            long sample = from;
            while (sample < to) {
                int slot = slot(sample);
                if (slot % block == 0 && sample + block <= to) {
                    Triangles.add(sum, blockScatter[band][slot / block], 1);
                    sample += block;
                } else {
                    Triangles.addOuterProduct(sum, filtered[band][slot]);
                    sample++;
                }
            }
            for (int i = 0; i < sum.length; i++) {
                sum[i] /= (double) (to - from);
            }
        }
        return new Epoch(kind.bands(), channels, (int) (to - from), triangles);
    }

    /** A value that is no number would stay in the filters for ever, so the channel's last good value stands in for it. */
    private void admit(double[] frame, int slot) {
        int stillest = 0;
        for (int channel = 0; channel < frame.length; channel++) {
            double value = frame[channel];
            if (Math.abs(value) <= LARGEST_MICROVOLTS) {
                if (Double.isNaN(offset[channel])) {
                    offset[channel] = value;
                }
                if (value - offset[channel] != latest[channel]) {
                    lastChange[channel] = count;
                }
                latest[channel] = value - offset[channel];
            } else {
                lastSpoilt = count;
                lastSpoiltChannel = channel;
            }
            guarded[channel] = latest[channel];
            if (lastChange[channel] < lastChange[stillest]) {
                stillest = channel;
            }
        }
        gapAt[slot] = lastGap;
        spoiltAt[slot] = lastSpoilt;
        spoiltChannel[slot] = lastSpoiltChannel;
        stillSince[slot] = lastChange[stillest];
        stillChannel[slot] = stillest;
    }

    private int slot(long sample) {
        return (int) (sample % capacity);
    }
}
