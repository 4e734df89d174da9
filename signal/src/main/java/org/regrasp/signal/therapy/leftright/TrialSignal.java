package org.regrasp.signal.therapy.leftright;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.regrasp.signal.imagery.Epoch;
import org.regrasp.signal.imagery.ImageryStream;
import org.regrasp.signal.imagery.LabelledEpoch;
import org.regrasp.signal.recording.FrameReader;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Setup;

/** The filtered EEG of the last trial's length, live and in training alike. */
final class TrialSignal {
    private final Setup setup;
    private final TrialTiming timing;
    private final int window;
    private final int trial;
    private final int[] inFrame;
    private final double[] eeg;
    private final ImageryStream stream;

    TrialSignal(Setup setup) {
        this.setup = setup;
        timing = TrialTiming.of(setup.settings());
        window = setup.samples(timing.window());
        trial = Math.max(setup.samples(timing.end()), setup.samples(timing.lastUpdate() * timing.update()));
        inFrame = electrodes(setup).stream().mapToInt(setup::indexOf).toArray();
        eeg = new double[inFrame.length];
        stream = new ImageryStream(setup.get(LeftRightSettings.DECODER), electrodes(setup), setup.rate(), timing.end());
    }

    static List<String> electrodes(Setup setup) {
        return setup.mirrored(setup.get(LeftRightSettings.ELECTRODES));
    }

    /** Those of the run's usable trials, with the right hand as the first class. */
    static List<LabelledEpoch> trainingWindowsOf(PastRun run) {
        return run.signal()
                .read(recording -> new TrialSignal(run.setup())
                        .trainingWindows(
                                new FrameReader(recording, electrodes(run.setup()), FrameReader.USUAL_BLOCK),
                                TrialNotes.usable(List.of(run))));
    }

    int trialSamples() {
        return trial;
    }

    int windowSamples() {
        return window;
    }

    void accept(double[] frame) {
        for (int channel = 0; channel < eeg.length; channel++) {
            eeg[channel] = frame[inFrame[channel]];
        }
        stream.accept(eeg);
    }

    void gap() {
        stream.gap();
    }

    Optional<String> flawOfLatest() {
        return stream.flaw(stream.count() - window, stream.count());
    }

    Epoch latest() {
        return stream.epoch(stream.count() - window, stream.count());
    }

    /** Of the trial that has just ended. It is one window, as several of one hand in a row would pull the decoder's centre towards that hand. */
    Epoch toAdaptTo() {
        return trainingWindow(timing.trainingWindows() / 2);
    }

    private Epoch trainingWindow(int number) {
        int inTrial = Math.min(setup.samples(timing.trainFrom() + number * timing.window()), trial - window);
        long from = stream.count() - trial + inTrial;
        return stream.epoch(from, from + window);
    }

    private List<LabelledEpoch> trainingWindows(FrameReader frames, List<Note> trials) {
        List<LabelledEpoch> windows = new ArrayList<>();
        for (Note ended : trials) {
            for (long sample = stream.count(); sample < ended.sample(); sample++) {
                frames.next(eeg);
                stream.accept(eeg);
            }
            for (int number = 0; number < timing.trainingWindows(); number++) {
                windows.add(new LabelledEpoch(trainingWindow(number), TrialNotes.cuedRight(ended)));
            }
        }
        return windows;
    }
}
