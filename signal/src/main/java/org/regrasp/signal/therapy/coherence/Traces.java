package org.regrasp.signal.therapy.coherence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.regrasp.signal.Hand;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.filter.FilterBank;
import org.regrasp.signal.filter.Section;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.spectrum.Mains;
import org.regrasp.signal.therapy.Muscles;
import org.regrasp.signal.therapy.Setup;

/** The latest window of the EEG and of one side's muscles, cleaned causally, live and in training alike. */
final class Traces {
    private static final int ORDER = 4;
    private static final double FLAT_SECONDS = 0.05;

    /** The filters ring for this long after a flaw. */
    private static final double SETTLING_SECONDS = 0.5;

    /** In µV, and beyond any surface EMG. */
    private static final double LARGEST_EMG = 10_000;

    private final Hand side;
    private final List<String> channels;
    private final int[] places;
    private final double[] eeg;
    private final double[] emg;
    private final FilterBank eegFilter;
    private final FilterBank emgFilter;
    private final double[] first;
    private final double[] last;
    private final int[] repeats;
    private final double[][] rings;
    private final int window;
    private final int level;
    private final int flat;
    private final int settling;
    private final double largestEeg;
    private final Flaw ofEeg = new Flaw();
    private final Flaw ofMuscles = new Flaw();
    private int slot;
    private long count;

    /** The latest one. */
    private final class Flaw {
        private long until;
        private int channel = -1;
        private String what = "the signal has a gap";

        void mark(int where, String words) {
            until = count + settling;
            channel = where;
            what = words;
        }

        String since(long from) {
            return until < from ? "" : channel < 0 ? what : channels.get(channel) + " " + what;
        }
    }

    Traces(Setup setup, Hand side) {
        this.side = side;
        List<String> electrodes = electrodes(setup);
        channels = Stream.concat(electrodes.stream(), setup.muscleChannels(side).stream())
                .toList();
        places = ChannelNames.indicesOf(setup.channels(), channels);
        eeg = new double[electrodes.size()];
        emg = new double[channels.size() - eeg.length];
        Band band = setup.get(CoherenceSettings.FILTER);
        eegFilter = new FilterBank(notched(Section.bandPass(band, ORDER, setup.rate()), setup), eeg.length);
        emgFilter = new FilterBank(notched(Section.highPass(band.low(), ORDER, setup.rate()), setup), emg.length);
        first = new double[places.length];
        Arrays.fill(first, Double.NaN);
        last = first.clone();
        repeats = new int[places.length];
        window = setup.samples(CoherenceSettings.WINDOW);
        level = setup.samples(CoherenceSettings.LEVEL);
        rings = new double[places.length][window];
        flat = setup.samples(FLAT_SECONDS);
        settling = setup.samples(SETTLING_SECONDS);
        largestEeg = setup.get(CoherenceSettings.ARTEFACT);
        gap();
    }

    static List<String> electrodes(Setup setup) {
        return setup.mirrored(setup.get(CoherenceSettings.ELECTRODES));
    }

    void accept(double[] frame) {
        count++;
        for (int i = 0; i < eeg.length; i++) {
            eeg[i] = centred(i, frame[places[i]], ofEeg);
        }
        for (int i = 0; i < emg.length; i++) {
            emg[i] = centred(eeg.length + i, frame[places[eeg.length + i]], ofMuscles);
        }
        eegFilter.filter(eeg);
        emgFilter.filter(emg);
        double sum = 0;
        for (double value : eeg) {
            sum += value;
        }
        double average = sum / eeg.length;
        for (int i = 0; i < eeg.length; i++) {
            rings[i][slot] = eeg[i] - average;
            if (!(Math.abs(eeg[i]) <= largestEeg)) {
                ofEeg.mark(i, "has an artefact");
            }
        }
        for (int i = 0; i < emg.length; i++) {
            rings[eeg.length + i][slot] = emg[i];
            if (!(Math.abs(emg[i]) <= LARGEST_EMG)) {
                ofMuscles.mark(eeg.length + i, "has an artefact");
            }
        }
        slot = slot + 1 == window ? 0 : slot + 1;
    }

    void gap() {
        ofMuscles.mark(-1, "the signal has a gap");
    }

    long count() {
        return count;
    }

    /** The samples in a window. */
    int window() {
        return window;
    }

    /** The electrodes, and then the muscles. */
    List<String> channels() {
        return channels;
    }

    int firstMuscle() {
        return eeg.length;
    }

    int indexOf(String channel) {
        return ChannelNames.indexOf(channels, channel);
    }

    int indexOfMuscle(String muscle) {
        return indexOf(Muscles.channel(side, muscle));
    }

    boolean soundSince(long from) {
        return ofEeg.until < from && ofMuscles.until < from;
    }

    /** Empty if there was none. */
    String flawSince(long from) {
        return ofMuscles.until < from ? ofEeg.since(from) : ofMuscles.since(from);
    }

    /** Straining spoils the EEG, which a maximal contraction does not need. */
    String flawOfMusclesSince(long from) {
        return ofMuscles.since(from);
    }

    void copy(int channel, double[] into) {
        System.arraycopy(rings[channel], slot, into, 0, window - slot);
        System.arraycopy(rings[channel], 0, into, window - slot, slot);
    }

    /** The RMS over the short window of a muscle's level. */
    double level(int channel) {
        return rms(channel, level);
    }

    double rms(int channel) {
        return rms(channel, window);
    }

    private double rms(int channel, int length) {
        double[] ring = rings[channel];
        double squares = 0;
        for (int i = slot - length; i < slot; i++) {
            double value = ring[i < 0 ? i + window : i];
            squares += value * value;
        }
        return Math.sqrt(squares / length);
    }

    /** A value that is no number would stay in the filters for ever, so the last good one stands in for it. */
    private double centred(int channel, double value, Flaw flaw) {
        if (Double.isFinite(value)) {
            repeats[channel] = value == last[channel] ? Math.min(flat, repeats[channel] + 1) : 1;
            last[channel] = value;
            if (Double.isNaN(first[channel])) {
                first[channel] = value;
            }
            if (repeats[channel] == flat) {
                flaw.mark(channel, "is flat");
            }
        } else {
            flaw.mark(channel, "is not finite");
        }
        return Double.isNaN(first[channel]) ? 0 : last[channel] - first[channel];
    }

    /** Hum is in every channel, and so would pass for coherence. Where its frequency is not known, both are taken out. */
    private static List<Section> notched(List<Section> filter, Setup setup) {
        Double notch = setup.notchHz();
        List<Integer> hums = notch != null
                ? List.of(notch.intValue())
                : setup.mainsHz() == null ? Mains.candidates(null) : List.of();
        List<Section> sections = new ArrayList<>(filter);
        hums.stream()
                .filter(hz -> Mains.canBeNotched(hz, setup.rate()))
                .forEach(hz -> sections.addAll(Section.notch(hz, setup.rate())));
        return sections;
    }
}
