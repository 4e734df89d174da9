package org.regrasp.signal.grasp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Hand;
import org.regrasp.signal.feature.CbptSeries;
import org.regrasp.signal.feature.Erd;

/**
 * A run's means at one electrode, over the trials that cued one hand. The counts let runs be pooled.
 *
 * @param cbpt with the cued hand's EMG; null without a usable trial
 * @param shuffled null below two usable trials
 * @param taskPower ERD's numerator in µV²; null without a usable trial
 */
public record Biomarker(
        Hand hand,
        Rhythm rhythm,
        String electrode,
        int cbptTrials,
        @Nullable Double cbpt,
        @Nullable Double shuffled,
        int erdTrials,
        @Nullable Double taskPower,
        @Nullable Double referencePower) {
    public static Stream<Biomarker> ofElectrodes(
            Hand hand, Rhythm rhythm, List<String> electrodes, CbptSeries series, Erd erd) {
        Optional<double[]> mean = series.mean();
        Optional<double[]> shuffled = series.shuffled();
        return IntStream.range(0, electrodes.size())
                .mapToObj(i -> new Biomarker(
                        hand,
                        rhythm,
                        electrodes.get(i),
                        series.trials(),
                        mean.map(values -> values[i]).orElse(null),
                        shuffled.map(values -> values[i]).orElse(null),
                        erd.trials(),
                        erd.trials() == 0 ? null : erd.taskPower(i),
                        erd.trials() == 0 ? null : erd.referencePower(i)));
    }

    public @Nullable Double erdRatio() {
        return taskPower == null || referencePower == null ? null : taskPower / referencePower;
    }
}
