package org.regrasp.signal.therapy.release;

import java.util.List;
import java.util.function.Predicate;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.muscle.RelaxationLatency;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.recording.WindowReader;
import org.regrasp.signal.therapy.Muscles;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Setup;

/** How soon the first of the study's muscles came to rest after each cue to release. */
final class Latencies {
    private static final double BEFORE_SECONDS = 1;
    /** As in the general analysis, unless the next trial begins sooner. */
    private static final double AFTER_SECONDS = 4;

    private Latencies() {}

    static List<RelaxationLatency> of(List<PastRun> runs, Predicate<Note> which) {
        return runs.stream()
                .flatMap(run -> run
                        .signal()
                        .read(recording -> run.notes(GripMachine.RELEASE).stream()
                                .filter(which)
                                .map(cue -> after(cue.sample(), run, recording))
                                .toList())
                        .stream())
                .toList();
    }

    static String describe(List<RelaxationLatency> trials) {
        RelaxationLatency.Summary summary = RelaxationLatency.summarise(trials);
        Double mean = summary.meanOfFastest();
        return (mean == null
                        ? "None"
                        : Decimals.fixed(1000 * mean, 0) + " ms, the mean of the " + summary.averaged() + " fastest")
                + ". Of " + Texts.counted(trials.size(), "cue") + ", the muscle relaxed after " + summary.relaxed()
                + counted(summary.neverRelaxed(), "stayed tense after")
                + counted(summary.beforeCue(), "was already at rest at")
                + counted(summary.unusable(), "had no usable EMG at") + ".";
    }

    private static String counted(int count, String words) {
        return count == 0 ? "" : ", " + words + " " + count;
    }

    private static RelaxationLatency after(long cue, PastRun run, Recording recording) {
        Setup setup = run.setup();
        double free = setup.get(ReleaseSettings.ACT) + Exercise.of(run).restSeconds(setup.settings());
        long first = cue - setup.samples(BEFORE_SECONDS);
        long end = cue + setup.samples(Math.min(AFTER_SECONDS, free));
        if (!recording.holdsUnbroken(first, end)) {
            return new RelaxationLatency(RelaxationLatency.Outcome.UNUSABLE, null);
        }
        String muscle = Muscles.channel(
                setup.impaired(), setup.get(ReleaseSettings.MUSCLES).getFirst());
        double[] emg = new WindowReader(recording, List.of(muscle)).read(first, (int) (end - first))[0];
        return RelaxationLatency.of(emg, setup.rate(), (int) (cue - first));
    }
}
