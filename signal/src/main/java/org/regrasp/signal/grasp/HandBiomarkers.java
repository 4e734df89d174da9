package org.regrasp.signal.grasp;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Hand;
import org.regrasp.signal.feature.Cbpt;
import org.regrasp.signal.feature.CbptSeries;
import org.regrasp.signal.feature.CbptSettings;
import org.regrasp.signal.feature.Erd;
import org.regrasp.signal.feature.SignalHistory;

/** Gathers CBPT and ERD at every electrode, in one rhythm, over trials of one hand. */
public final class HandBiomarkers {
    private final Hand hand;
    private final Rhythm rhythm;
    private final List<String> electrodes;
    private final @Nullable Cbpt cbpt;
    private final CbptSeries series;
    private final Erd erd;

    private HandBiomarkers(
            SignalHistory history,
            Hand hand,
            Rhythm rhythm,
            List<String> electrodes,
            List<String> flexor,
            CbptSettings settings) {
        this.hand = hand;
        this.rhythm = rhythm;
        this.electrodes = electrodes;
        erd = new Erd(history, rhythm.band(), electrodes);
        cbpt = flexor.isEmpty() ? null : new Cbpt(history, settings.withEegBand(rhythm.band()), electrodes, flexor);
        series = new CbptSeries(electrodes.size());
    }

    /** {@code flexor} names the hand's EMG channel, and is empty where there is none for CBPT. */
    public static List<HandBiomarkers> ofEachRhythm(
            SignalHistory history, Hand hand, List<String> electrodes, List<String> flexor, CbptSettings settings) {
        return Stream.of(Rhythm.values())
                .map(rhythm -> new HandBiomarkers(history, hand, rhythm, electrodes, flexor, settings))
                .toList();
    }

    /** How much signal their history must hold. */
    public static double historySeconds(CbptSettings settings) {
        return settings.window().to() + settings.historySeconds() + Erd.HISTORY_SECONDS;
    }

    Hand hand() {
        return hand;
    }

    /** The number of frames after which the trial can be added. */
    public long dueAt(long cue) {
        return cbpt == null ? erd.dueAt(cue) : Math.max(cbpt.dueAt(cue), erd.dueAt(cue));
    }

    /** Adds the trial, or says why it was left out. */
    public Optional<String> addToErd(long cue) {
        return erd.add(cue);
    }

    /** Adds the trial, or says why it was left out. Without a flexor it does neither. */
    public Optional<String> addToCbpt(long cue) {
        if (cbpt == null) {
            return Optional.empty();
        }
        Optional<String> flaw = cbpt.flaw(cue);
        if (flaw.isEmpty()) {
            series.add(cbpt.trial(cue));
        }
        return flaw;
    }

    public Stream<Biomarker> results() {
        return Biomarker.ofElectrodes(hand, rhythm, electrodes, series, erd);
    }
}
