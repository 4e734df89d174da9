package org.regrasp.signal.feature;

import static org.regrasp.signal.filter.FilterBank.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Samples;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.filter.Section;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.recording.FrameReader;

/**
 * The last few seconds of a stream, raw and as band power. Measures register before the first frame and read a
 * trial as soon as its window has passed.
 */
public final class SignalHistory {
    private final List<String> names;
    private final double rate;
    private final int capacity;
    private final ChannelQuad[] quads;
    private final NavigableSet<Long> gaps = new TreeSet<>();
    private final double[][] oneFrame;
    private long count;

    /** Holds {@code seconds} of signal, and removes mains hum at {@code notchHz} unless that is null. */
    public SignalHistory(List<String> names, double rate, double seconds, @Nullable Double notchHz) {
        this.names = List.copyOf(names);
        this.rate = rate;
        List<Section> notch = notchHz == null ? List.of() : Section.notch(notchHz, rate);
        // Window edges and smoothing widths are rounded one by one.
        capacity = Samples.count(seconds, rate) + 4;
        quads = new ChannelQuad[Math.ceilDiv(names.size(), LANES)];
        Samples.requireRoomFor((double) quads.length * LANES * capacity);
        Arrays.setAll(
                quads,
                quad -> new ChannelQuad(quad * LANES, Math.min(LANES, names.size() - quad * LANES), notch, capacity));
        oneFrame = new double[names.size()][1];
    }

    public double rate() {
        return rate;
    }

    /** The number of frames so far. */
    public long count() {
        return count;
    }

    public void add(double[] frame) {
        for (int channel = 0; channel < oneFrame.length; channel++) {
            oneFrame[channel][0] = frame[channel];
        }
        addBlock(oneFrame, 0, 1);
    }

    /** Notes that the next frame does not follow on from the last. */
    public void markGap() {
        gaps.add(count());
    }

    /** Takes frames from a recording until {@code target} have come, or it ends. */
    public void advanceTo(long target, FrameReader frames) {
        while (count() < target && frames.hasNext()) {
            if (frames.nextFollowsGap()) {
                markGap();
            }
            long beforeWrap = capacity - count % capacity;
            frames.nextBlock(
                    (int) Math.min(Math.min(target - count, beforeWrap), ChannelQuad.MOST_FRAMES), this::addBlock);
        }
    }

    int[] indicesOf(List<String> channels) {
        return ChannelNames.indicesOf(names, channels);
    }

    BandPower track(Band band, List<String> channels) {
        if (count() > 0) {
            throw new IllegalStateException("A filter must run from the first frame");
        }
        return new BandPower(indicesOf(channels), quad -> quads[quad].track(band, rate));
    }

    /** Why this window of a trial cannot be used, if it cannot. */
    Optional<String> flaw(long cue, Window window, int[] channels) {
        long from = window.start(cue, rate);
        long to = window.end(cue, rate);
        // A cue's sample saturates when its time is absurd, and the window's edges would then wrap around.
        if (cue < 0 || cue > count() || from < 0 || to > count()) {
            return Optional.of("its window leaves the recording");
        }
        // A gap between the cue and the window would shift the window in time, so it counts too.
        Long gap = gaps.higher(Math.min(from, cue));
        if (gap != null && gap < Math.max(to, cue + 1)) {
            return Optional.of("its window crosses a gap");
        }
        for (int channel : channels) {
            RawChannel raw = quads[channel / LANES].raw(channel % LANES);
            if (!raw.isFinite(from, to)) {
                return Optional.of(names.get(channel) + " is not finite");
            }
            if (!raw.varies(from, to)) {
                return Optional.of(names.get(channel) + " is flat");
            }
        }
        return Optional.empty();
    }

    private void addBlock(double[][] channels, int start, int length) {
        for (ChannelQuad quad : quads) {
            quad.add(channels, start, length);
        }
        count += length;
    }
}
