package org.regrasp.signal.therapy.glove;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.rhythm.RhythmContrast;
import org.regrasp.signal.therapy.rhythm.RhythmModel;
import org.regrasp.signal.therapy.rhythm.RhythmSettings;
import org.regrasp.signal.therapy.rhythm.RhythmTrial;

/** The sound epochs of some runs, one for each relaxation and one for each crossing. */
record CursorTrials(RhythmSettings settings, List<RhythmTrial> epochs) {
    /** The end of each, where the two differ most. */
    static CursorTrials of(Setup setup, List<PastRun> runs) {
        int length = setup.samples(GloveSettings.EPOCH);
        return read(setup, runs, 0, length, length);
    }

    /** The windows that move a cursor in each, from its first frame to its last. */
    static CursorTrials asSteered(Setup setup, List<PastRun> runs) {
        RhythmSettings settings = GloveSettings.rhythm(setup.settings(), setup.impaired());
        int step = settings.step(setup.rate());
        int overlap = settings.width(setup.rate()) - step;
        return read(
                setup,
                runs,
                step,
                setup.samples(GloveSettings.RELAX) + overlap,
                setup.samples(GloveSettings.STEER) + overlap);
    }

    private static CursorTrials read(Setup setup, List<PastRun> runs, int early, int relaxing, int steering) {
        RhythmSettings settings = GloveSettings.rhythm(setup.settings(), setup.impaired());
        int sinceRelaxation = setup.samples(GloveSettings.WARNING) + setup.samples(GloveSettings.STEER);
        List<RhythmTrial> epochs = new ArrayList<>();
        for (PastRun run : runs) {
            epochs.addAll(run.signal().read(recording -> {
                List<RhythmTrial> sound = new ArrayList<>();
                for (Note trial : run.notes(GloveMachine.CURSOR)) {
                    long end = trial.sample() - early;
                    RhythmTrial.read(settings, recording, settings.electrodes(), end - sinceRelaxation, relaxing, false)
                            .ifPresent(sound::add);
                    RhythmTrial.read(settings, recording, settings.electrodes(), end, steering, true)
                            .ifPresent(sound::add);
                }
                return sound;
            }));
        }
        return new CursorTrials(settings, epochs);
    }

    int active() {
        return (int) epochs.stream().filter(RhythmTrial::active).count();
    }

    boolean enough() {
        return Math.min(active(), epochs.size() - active()) >= RhythmModel.FEWEST_TRIALS_OF_A_CLASS;
    }

    /** For someone in whom no bin stands out yet: any fall in the band counts. */
    RhythmModel wholeBand() {
        int bins = settings.controlBins();
        List<RhythmModel.Pick> picks = IntStream.range(0, settings.electrodes().size() * bins)
                .mapToObj(place -> new RhythmModel.Pick(place / bins, place % bins, -1))
                .toList();
        return new RhythmModel(settings, picks, 0).standardisedOn(epochs);
    }

    Optional<RhythmContrast> contrast() {
        return RhythmContrast.of(settings, epochs);
    }
}
