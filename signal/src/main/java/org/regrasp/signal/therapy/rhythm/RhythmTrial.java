package org.regrasp.signal.therapy.rhythm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.recording.WindowReader;

/** The amplitudes of one epoch. Its windows overlap, so every test counts their mean as one observation. */
public final class RhythmTrial {
    private final boolean active;
    private final List<double[][]> windows;
    private final double[][] mean;

    private RhythmTrial(boolean active, List<double[][]> windows) {
        this.active = active;
        this.windows = windows;
        mean = new double[windows.getFirst().length][windows.getFirst()[0].length];
        for (double[][] window : windows) {
            for (int electrode = 0; electrode < mean.length; electrode++) {
                for (int bin = 0; bin < mean[electrode].length; bin++) {
                    mean[electrode][bin] += window[electrode][bin] / windows.size();
                }
            }
        }
    }

    /**
     * The {@code count} samples before sample {@code end}. Empty if they leave the recording, cross a gap, or hold a flat
     * or non-finite stretch.
     */
    public static Optional<RhythmTrial> read(
            RhythmSettings settings, Recording recording, List<String> eeg, long end, int count, boolean active) {
        long first = end - count;
        if (!recording.holdsUnbroken(first, end)) {
            return Optional.empty();
        }
        return of(settings, recording.rate(), eeg, new WindowReader(recording, eeg).read(first, count), active);
    }

    /** The epoch is by channel of {@code eeg}, and the last window ends with it. Empty if it holds a flat or non-finite stretch. */
    public static Optional<RhythmTrial> of(
            RhythmSettings settings, double rate, List<String> eeg, double[][] epoch, boolean active) {
        RhythmStream stream = new RhythmStream(settings, rate, eeg);
        int spare = epoch[0].length - settings.width(rate);
        BadInputException.require(spare >= 0, "The epoch is shorter than one window of the rhythm");
        List<double[][]> windows = new ArrayList<>();
        double[] frame = new double[epoch.length];
        for (int sample = spare % settings.step(rate); sample < epoch[0].length; sample++) {
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] = epoch[channel][sample];
            }
            if (stream.accept(frame) || stream.finish()) {
                if (!stream.usable()) {
                    return Optional.empty();
                }
                windows.add(
                        Arrays.stream(stream.amplitudes()).map(double[]::clone).toArray(double[][]::new));
            }
        }
        return Optional.of(new RhythmTrial(active, windows));
    }

    /** True for imagery or the preparation of a release; false for rest or holding on. */
    public boolean active() {
        return active;
    }

    List<double[][]> windows() {
        return windows;
    }

    double[][] mean() {
        return mean;
    }
}
