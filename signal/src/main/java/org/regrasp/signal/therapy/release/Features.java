package org.regrasp.signal.therapy.release;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.Score;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.rhythm.RhythmContrast;
import org.regrasp.signal.therapy.rhythm.RhythmModel;
import org.regrasp.signal.therapy.rhythm.RhythmSettings;
import org.regrasp.signal.therapy.rhythm.RhythmTrial;

/** The rhythm in the trials of some runs: the end of each warning in calibration, and otherwise the imagery before the feedback. */
record Features(RhythmSettings settings, List<RhythmTrial> trials) {
    /** There is at least one run. */
    static Features of(List<PastRun> runs) {
        RhythmSettings settings = ReleaseSettings.rhythm(runs.getFirst().setup());
        return new Features(
                settings,
                runs.stream().flatMap(run -> trials(settings, run).stream()).toList());
    }

    RhythmModel fit() {
        return RhythmModel.fit(settings, trials);
    }

    Score crossValidated() {
        return new Score(
                "Release against keep, cross-validated",
                trials.size(),
                RhythmModel.crossValidatedCorrect(settings, trials),
                (int) trials.stream().filter(RhythmTrial::active).count());
    }

    /** How many of the trials another day's model gets right, once it is centred on them. Both classes must be among them. */
    long correctBy(RhythmModel earlier) {
        RhythmModel centred = earlier.standardisedOn(trials);
        return trials.stream()
                .filter(trial -> (centred.control(trial) > 0) == trial.active())
                .count();
    }

    Optional<String> muscleWarning() {
        return RhythmContrast.of(settings, trials).flatMap(RhythmContrast::faceMuscleWarning);
    }

    /** Adds any warning, r² at each electrode, and both spectra where it is highest. */
    Results drawnOn(Results results) {
        RhythmContrast contrast = RhythmContrast.of(settings, trials).orElse(null);
        if (contrast == null) {
            return results;
        }
        List<Integer> strongestFirst = IntStream.range(0, settings.electrodes().size())
                .boxed()
                .sorted(Comparator.comparingDouble(electrode ->
                        -Collections.max(contrast.rSquared(electrode).subList(0, settings.controlBins()))))
                .limit(8)
                .toList();
        int strongest = strongestFirst.getFirst();
        List<Results.Line> shares = strongestFirst.stream()
                .sorted()
                .map(electrode -> new Results.Line(
                        settings.electrodes().get(electrode),
                        Results.Stroke.LINE,
                        contrast.hz(),
                        contrast.rSquared(electrode)))
                .toList();
        List<Results.Line> spectra = Stream.of(true, false)
                .map(yellow -> new Results.Line(
                        yellow ? "Release" : "Keep",
                        Results.Stroke.LINE,
                        contrast.hz(),
                        contrast.amplitudes(strongest, yellow)))
                .toList();
        return contrast.faceMuscleWarning()
                .map(warning -> results.with("Warning", warning))
                .orElse(results)
                .with(new Results.Graph("Release against keep, by bin", "Frequency (Hz)", "r²", shares, List.of(0.0)))
                .with(new Results.Graph(
                        "Amplitude at " + settings.electrodes().get(strongest),
                        "Frequency (Hz)",
                        "Amplitude (µV)",
                        spectra,
                        List.of(0.0)));
    }

    private static List<RhythmTrial> trials(RhythmSettings settings, PastRun run) {
        Setup setup = run.setup();
        boolean calibration = Exercise.of(run) == Exercise.CALIBRATION;
        int length = setup.samples(calibration ? ReleaseSettings.EPOCH : ReleaseSettings.IMAGERY);
        return run.signal()
                .read(recording -> run.notes(GripMachine.TRIAL).stream()
                        .filter(trial -> calibration
                                ? Outcome.of(trial) == Outcome.COMPLETED
                                : trial.values().containsKey(GripMachine.EPOCH_END))
                        .flatMap(trial -> RhythmTrial.read(
                                settings,
                                recording,
                                setup.eeg(),
                                (long) trial.value(GripMachine.EPOCH_END),
                                length,
                                trial.value(GripMachine.YELLOW) == 1)
                                .stream())
                        .toList());
    }
}
