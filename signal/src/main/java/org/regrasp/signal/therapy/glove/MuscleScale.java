package org.regrasp.signal.therapy.glove;

import java.util.List;
import java.util.Optional;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;

/** One muscle's envelope in µV: at rest, at most, and the level from which it counts as active. */
record MuscleScale(double rest, double maximum, double threshold) {
    /** A tenth of a weak muscle's maximum lies within its resting noise, which would then drive the glove. */
    private static final double LEAST_TIMES_REST = 2;

    private static final double USABLE_TIMES_THRESHOLD = 1.5;

    /** Empty if the runs hold no sound contraction of this muscle. */
    static Optional<MuscleScale> of(List<PastRun> runs, int muscle) {
        List<Note> sound = PastRun.notes(runs, MaximumMachine.CONTRACTION).stream()
                .filter(note -> note.text().isEmpty() && note.value(MaximumMachine.MUSCLE) == muscle)
                .toList();
        if (sound.isEmpty()) {
            return Optional.empty();
        }
        double rest = sound.stream()
                .mapToDouble(note -> note.value(MaximumMachine.REST))
                .average()
                .orElseThrow();
        double maximum = sound.stream()
                .mapToDouble(note -> note.value(MaximumMachine.PEAK))
                .max()
                .orElseThrow();
        double percent = runs.getFirst()
                .setup()
                .get(muscle == Envelopes.EXTENSORS ? GloveSettings.EXTENSOR_THRESHOLD : GloveSettings.FLEXOR_THRESHOLD);
        return Optional.of(new MuscleScale(rest, maximum, Math.max(percent / 100 * maximum, LEAST_TIMES_REST * rest)));
    }

    double percent(double microvolts) {
        return 100 * microvolts / maximum;
    }

    String describe() {
        return "maximum " + Decimals.fixed(maximum, 1) + " µV, threshold " + Decimals.fixed(threshold, 1) + " µV ("
                + Decimals.fixed(percent(threshold), 0) + "%)";
    }

    boolean tooWeak() {
        return maximum < USABLE_TIMES_THRESHOLD * threshold;
    }
}
