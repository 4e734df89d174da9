package org.regrasp.signal.therapy.glove;

import java.util.ArrayList;
import java.util.List;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.filter.FilterBank;
import org.regrasp.signal.filter.Section;
import org.regrasp.signal.therapy.Muscles;
import org.regrasp.signal.therapy.Setup;

/** The extensors' and the flexors' EMG, band-passed, rectified and smoothed, in µV. */
final class Envelopes {
    static final int EXTENSORS = 0;
    static final int FLEXORS = 1;

    private static final double SETTLING_SECONDS = 0.5;
    private static final double FLAT_SECONDS = 0.02;
    private static final double HIGHEST_SHARE_OF_RATE = 0.45;
    private static final double LOWEST_RATE = 250;

    private final int[] places;
    private final FilterBank band;
    private final FilterBank smoothing;
    private final int settling;
    private final int flat;
    private final double[] raw = {Double.NaN, Double.NaN};
    private final double[] centred = new double[2];
    private final double[] levels = new double[2];
    private final int[] repeats = new int[2];
    private long soundFrames;

    Envelopes(Setup setup) {
        places = channels(setup).stream().mapToInt(setup::indexOf).toArray();
        List<Section> sections = new ArrayList<>(Section.bandPass(bandAt(setup), 2, setup.rate()));
        Double notch = setup.notchHz();
        if (notch != null) {
            sections.addAll(Section.notch(notch, setup.rate()));
        }
        band = new FilterBank(sections, 2);
        smoothing = new FilterBank(Section.lowPass(setup.get(GloveSettings.SMOOTHING), 2, setup.rate()), 2);
        settling = setup.samples(SETTLING_SECONDS);
        flat = setup.samples(FLAT_SECONDS);
    }

    static List<String> channels(Setup setup) {
        return setup.get(GloveSettings.MUSCLES).stream()
                .map(muscle -> Muscles.channel(setup.impaired(), muscle))
                .toList();
    }

    /** The study's band, as far as the amplifier's rate allows. */
    static Band bandAt(Setup setup) {
        Band wanted = setup.get(GloveSettings.EMG_BAND);
        BadInputException.require(
                setup.rate() >= LOWEST_RATE,
                "The glove's EMG needs a sampling rate of at least " + Decimals.plain(LOWEST_RATE)
                        + " Hz, but the source has " + Decimals.plain(setup.rate()) + " Hz");
        return new Band(wanted.low(), Math.min(wanted.high(), HIGHEST_SHARE_OF_RATE * setup.rate()));
    }

    void accept(double[] frame) {
        soundFrames++;
        for (int muscle = 0; muscle < places.length; muscle++) {
            double value = frame[places[muscle]];
            repeats[muscle] = value == raw[muscle] ? Math.min(flat, repeats[muscle] + 1) : 0;
            if (!Double.isFinite(value) || repeats[muscle] == flat) {
                soundFrames = 0;
            }
            // Summing the steps keeps the electrode's offset, and its jump across a gap, out of the filters.
            double step = value - raw[muscle];
            centred[muscle] += Double.isFinite(step) ? step : 0;
            raw[muscle] = value;
            levels[muscle] = centred[muscle];
        }
        band.filter(levels);
        levels[EXTENSORS] = Math.abs(levels[EXTENSORS]);
        levels[FLEXORS] = Math.abs(levels[FLEXORS]);
        smoothing.filter(levels);
    }

    void gap() {
        soundFrames = 0;
        raw[EXTENSORS] = Double.NaN;
        raw[FLEXORS] = Double.NaN;
    }

    /** False for half a second after a gap, a flat stretch or a value that is no number: a lost lead would pass for a relaxed antagonist. */
    boolean sound() {
        return soundFrames > settling;
    }

    double level(int muscle) {
        return Math.max(0, levels[muscle]);
    }
}
