package org.regrasp.signal.report;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.regrasp.signal.Hand;
import org.regrasp.signal.feature.CbptSettings;
import org.regrasp.signal.feature.SignalHistory;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.grasp.Biomarker;
import org.regrasp.signal.grasp.HandBiomarkers;
import org.regrasp.signal.recording.FrameReader;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.spectrum.Mains;

/** CBPT and ERD of one movement's trials, with the filters of the therapy itself. */
final class Rhythms {
    private Rhythms() {}

    /** {@code flexor} is empty where there is no EMG for CBPT. */
    static List<Biomarker> of(
            Selection selection, Hand hand, Montage montage, List<String> flexor, CbptSettings settings) {
        Recording recording = selection.recording();
        double rate = recording.rate();
        Band.BETA.requireBelowNyquist(montage.lowestRate(montage.eeg(), rate), "the EEG");
        List<String> channels =
                Stream.concat(montage.eeg().stream(), flexor.stream()).toList();
        Integer mains = montage.mainsHz();
        SignalHistory history = new SignalHistory(
                channels,
                rate,
                HandBiomarkers.historySeconds(settings),
                mains != null && Mains.canBeNotched(mains, rate) ? Double.valueOf(mains) : null);
        List<HandBiomarkers> rhythms = HandBiomarkers.ofEachRhythm(history, hand, montage.eeg(), flexor, settings);
        FrameReader frames = new FrameReader(recording, channels, FrameReader.USUAL_BLOCK);
        Ledger ledger = selection.ledger();
        for (Material.Trial trial : selection.trials()) {
            OptionalLong cue = trial.cueIn(recording).sample();
            if (cue.isEmpty()) {
                ledger.leaveOut(trial, null, "its cue falls in a gap");
                continue;
            }
            history.advanceTo(rhythms.getFirst().dueAt(cue.getAsLong()), frames);
            for (HandBiomarkers rhythm : rhythms) {
                rhythm.addToErd(cue.getAsLong()).ifPresent(reason -> ledger.leaveOut(trial, Quantity.ERD, reason));
                rhythm.addToCbpt(cue.getAsLong()).ifPresent(reason -> ledger.leaveOut(trial, Quantity.CBPT, reason));
            }
        }
        return rhythms.stream().flatMap(HandBiomarkers::results).toList();
    }
}
