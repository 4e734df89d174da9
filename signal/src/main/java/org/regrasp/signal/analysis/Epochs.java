package org.regrasp.signal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.regrasp.signal.feature.Window;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.recording.Cue;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.recording.WindowReader;

/** Cuts trials out of a recording, one at a time, and leaves out those that cannot be used. */
public final class Epochs {
    private final List<String> names;
    private final WindowReader reader;
    private final double rate;
    private final long length;
    private final long[] gaps;

    public Epochs(Recording recording, List<String> channels) {
        ChannelNames.requireDistinct(channels);
        names = List.copyOf(channels);
        reader = new WindowReader(recording, channels);
        rate = recording.rate();
        length = recording.samples();
        gaps = recording.timeline().gaps(rate);
    }

    /** Hands each usable trial to {@code taker}, by channel, and gives the others. */
    public List<LeftOutTrial> each(List<Cue> cues, Window window, BiConsumer<Cue, double[][]> taker) {
        List<LeftOutTrial> leftOut = new ArrayList<>();
        for (Cue cue : cues) {
            Optional<String> flaw = misplacement(cue, window);
            if (flaw.isEmpty()) {
                double[][] epoch = reader.read(window.start(cue.sample().orElseThrow(), rate), window.length(rate));
                flaw = defect(epoch);
                if (flaw.isEmpty()) {
                    taker.accept(cue, epoch);
                }
            }
            flaw.ifPresent(reason -> leftOut.add(new LeftOutTrial(cue.seconds(), cue.label(), reason)));
        }
        return leftOut;
    }

    /** As {@link #each}, but refuses when no trial is left. */
    List<LeftOutTrial> atLeastOne(List<Cue> cues, Window window, BiConsumer<Cue, double[][]> taker) {
        List<LeftOutTrial> leftOut = each(cues, window, taker);
        LeftOutTrial.requireOneLeft(cues.size(), leftOut);
        return leftOut;
    }

    /** Why the recording does not hold this window of the trial, if it does not. */
    public Optional<String> misplacement(Cue cue, Window window) {
        if (cue.sample().isEmpty()) {
            return Optional.of("its cue falls in a gap");
        }
        long at = cue.sample().getAsLong();
        if (at < 0 || at > length || window.start(at, rate) < 0 || window.end(at, rate) > length) {
            return Optional.of("its window leaves the recording");
        }
        // A gap between the cue and the window would shift the window in time, so it counts too.
        int found = Arrays.binarySearch(gaps, Math.min(window.start(at, rate), at) + 1);
        int next = found >= 0 ? found : -found - 1;
        return next < gaps.length && gaps[next] < Math.max(window.end(at, rate), at + 1)
                ? Optional.of("its window crosses a gap")
                : Optional.empty();
    }

    private Optional<String> defect(double[][] epoch) {
        for (int channel = 0; channel < epoch.length; channel++) {
            double[] values = epoch[channel];
            boolean varies = false;
            for (double value : values) {
                if (!Double.isFinite(value)) {
                    return Optional.of(names.get(channel) + " is not finite");
                }
                varies |= value != values[0];
            }
            if (!varies) {
                return Optional.of(names.get(channel) + " is flat");
            }
        }
        return Optional.empty();
    }
}
