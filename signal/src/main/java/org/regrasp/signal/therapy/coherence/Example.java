package org.regrasp.signal.therapy.coherence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.regrasp.signal.analysis.Coupling;
import org.regrasp.signal.decoder.ClassifierStudy;
import org.regrasp.signal.recording.FrameReader;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.spectrum.CrossSpectrum;
import org.regrasp.signal.spectrum.Transform;
import org.regrasp.signal.spectrum.Welch;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Setup;

/**
 * One window of a calibration trial. It is as long as a live one, since both measures depend on the length.
 *
 * @param trial counts a block's usable trials from 0
 * @param rms of each muscle, in µV
 */
record Example(int trial, boolean moving, Map<String, double[]> spectra, List<Double> rms) {
    private record Wanted(long end, Task movement, int trial, boolean moving) {}

    /** Of the impaired hand's calibration run. A movement with no usable trial is missing. */
    static Map<Task, List<Example>> of(PastRun run, List<Task> movements) {
        Setup setup = run.setup();
        Traces traces = new Traces(setup, setup.impaired());
        List<Pair> pairs = Pair.all(traces, setup.get(CoherenceSettings.MEASURES));
        Welch welch = CoherenceSettings.welch(setup);
        List<Wanted> wanted = new ArrayList<>();
        movements.forEach(movement -> wanted.addAll(wanted(run, movement, traces.window())));
        wanted.sort(Comparator.comparingLong(Wanted::end));
        return run.signal().read(recording -> {
            FrameReader frames = new FrameReader(recording, setup.channels(), FrameReader.USUAL_BLOCK);
            double[] frame = new double[setup.channels().size()];
            Map<Task, List<Example>> examples = new EnumMap<>(Task.class);
            for (Wanted window : wanted) {
                while (traces.count() < window.end()) {
                    frames.next(frame);
                    traces.accept(frame);
                }
                List<Double> rms = IntStream.range(
                                traces.firstMuscle(), traces.channels().size())
                        .mapToObj(traces::rms)
                        .toList();
                examples.computeIfAbsent(window.movement(), _ -> new ArrayList<>())
                        .add(new Example(window.trial(), window.moving(), spectra(traces, pairs, welch), rms));
            }
            return examples;
        });
    }

    /** Of the latest window, by the name of the pair. */
    static Map<String, double[]> spectra(Traces traces, List<Pair> pairs, Welch welch) {
        Transform[] raw = new Transform[traces.channels().size()];
        Transform[] rectified = new Transform[raw.length];
        double[] samples = new double[traces.window()];
        for (int channel = 0; channel < raw.length; channel++) {
            traces.copy(channel, samples);
            raw[channel] = welch.transform(samples);
            if (channel >= traces.firstMuscle()) {
                rectified[channel] = welch.transform(Coupling.CMC.prepared(samples));
            }
        }
        Map<String, double[]> spectra = new HashMap<>();
        for (Pair pair : pairs) {
            Transform second = (pair.coupling() == Coupling.CMC ? rectified : raw)[pair.second()];
            spectra.put(pair.name(), pair.coupling().of(CrossSpectrum.of(raw[pair.first()], second)));
        }
        return spectra;
    }

    ClassifierStudy.Trial asTrial() {
        return new ClassifierStudy.Trial(trial, moving, moving, spectra);
    }

    List<Double> logRms() {
        return rms.stream().map(Math::log).toList();
    }

    private static List<Wanted> wanted(PastRun run, Task movement, int window) {
        Setup setup = run.setup();
        Pacing pacing = Pacing.of(setup);
        int from = setup.samples(CoherenceSettings.INTERVAL_FROM);
        int interval = setup.samples(CoherenceSettings.INTERVAL);
        List<Note> trials = CalibrationLog.usable(run, movement);
        List<Wanted> wanted = new ArrayList<>();
        for (int trial = 0; trial < trials.size(); trial++) {
            long cue = trials.get(trial).sample() - pacing.move();
            for (int end = window; end <= interval; end += window) {
                wanted.add(new Wanted(cue - pacing.rest() + end, movement, trial, false));
                // Rounding can put the interval's end one sample after the movement's, with which the run may end.
                wanted.add(new Wanted(cue + Math.min(from + end, pacing.move()), movement, trial, true));
            }
        }
        return wanted;
    }
}
