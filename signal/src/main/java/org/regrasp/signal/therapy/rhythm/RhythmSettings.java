package org.regrasp.signal.therapy.rhythm;

import java.util.List;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Samples;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.scalp.Electrodes;

/**
 * How amplitudes are measured. The bins from {@code lowHz} to {@code highHz} may control; they go on at the same width
 * to 70 Hz, or as near as the rate allows, to show muscle.
 *
 * @param order of the autoregressive model at 1000 Hz; at another rate it spans the same time
 * @param p the most that a picked bin's p may be, up to 0.05
 */
public record RhythmSettings(
        Method method,
        List<String> electrodes,
        boolean commonAverage,
        double lowHz,
        double highHz,
        double binHz,
        double windowSeconds,
        double overlap,
        int order,
        double p) {
    /** For a right hand. */
    public static final RhythmSettings GLOVE =
            new RhythmSettings(Method.FFT, List.of("C3"), false, 9, 30, 3, 0.4, 0.5, 100, 0.05);
    /** For a right hand. */
    public static final RhythmSettings RELEASE =
            new RhythmSettings(Method.BURG, List.of("FC3", "FC1", "C3", "C1"), true, 9, 30, 3, 0.4, 0.75, 100, 0.05);

    static final double SURVEY_HZ = 70;
    private static final double SLACK = 1e-9;

    public enum Method implements Keyword {
        FFT,
        BURG
    }

    public RhythmSettings {
        electrodes = Electrodes.spelt(electrodes);
        ChannelNames.requireDistinct(electrodes);
        BadInputException.require(!electrodes.isEmpty(), "Rhythm control needs at least one electrode");
        BadInputException.require(
                lowHz >= 1 && binHz >= 1 && lowHz + binHz <= highHz + SLACK && highHz <= SURVEY_HZ,
                "The rhythm's band must lie within 1-70 Hz and hold at least one bin, of 1 Hz or wider");
        BadInputException.require(
                windowSeconds >= 0.1 && windowSeconds <= 2, "The rhythm's window must last from 0.1 to 2 s");
        BadInputException.require(overlap >= 0 && overlap <= 0.9, "The rhythm's windows may overlap by 0 to 90%");
        BadInputException.require(
                method != Method.BURG || (order >= 2 && order <= 500 * windowSeconds),
                "The autoregressive order must be from 2 to half of the window in milliseconds");
        BadInputException.require(
                p > 0 && p <= 0.05, "The p at which a bin is picked must be above 0 and at most 0.05");
    }

    /** Takes the electrodes to be named for a right hand, and mirrors them for a left. */
    public RhythmSettings forHand(Hand hand) {
        List<String> placed = Electrodes.forHand(hand, electrodes);
        return new RhythmSettings(
                method, placed, commonAverage, lowHz, highHz, binHz, windowSeconds, overlap, order, p);
    }

    /** The samples in a window. */
    public int width(double rate) {
        return Samples.count(windowSeconds, rate);
    }

    /** The samples from one window to the next. */
    public int step(double rate) {
        return width(rate) - (int) (width(rate) * overlap);
    }

    /** How many of the first bins may control. */
    public int controlBins() {
        return (int) ((highHz - lowHz) / binHz + SLACK);
    }

    /** The lower edge of a bin. */
    public double edge(int bin) {
        return lowHz + bin * binHz;
    }

    int bins(double rate) {
        int bins = (int) Math.min(Math.ceil((SURVEY_HZ - lowHz) / binHz - SLACK), (rate / 2 - lowHz) / binHz + SLACK);
        BadInputException.require(
                bins >= controlBins(),
                "A rate of " + Decimals.plain(rate) + " Hz is too low for rhythms up to " + Decimals.plain(highHz)
                        + " Hz");
        return bins;
    }
}
