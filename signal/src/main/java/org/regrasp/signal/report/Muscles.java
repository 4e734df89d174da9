package org.regrasp.signal.report;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.regrasp.signal.Hand;
import org.regrasp.signal.feature.Window;
import org.regrasp.signal.muscle.MuscleLevel;
import org.regrasp.signal.muscle.RelaxationLatency;

/** The measures of single muscles. They are defined on EMG as it was recorded, so no cleaning touches them. */
final class Muscles {
    private static final Window AROUND_RELEASE = new Window(-1, 4);

    private Muscles() {}

    /** By muscle, the highest RMS of any of the contractions. */
    static Map<String, Double> maxima(Selection contractions, List<String> muscles, Window window) {
        double rate = contractions.recording().rate();
        Map<String, Double> maxima = new LinkedHashMap<>();
        contractions.each(Quantity.MUSCLE_LEVEL, muscles, window, (trial, epoch) -> {
            for (int muscle = 0; muscle < epoch.length; muscle++) {
                String name = muscles.get(muscle);
                MuscleLevel.highest(epoch[muscle], rate)
                        .ifPresentOrElse(
                                rms -> maxima.merge(name, rms, Math::max),
                                () -> contractions
                                        .ledger()
                                        .leaveOut(trial, Quantity.MUSCLE_LEVEL, name + " is flat for a while"));
            }
        });
        return maxima;
    }

    /** By muscle, the mean over the trials as a percentage of its maximum. */
    static Map<String, Double> levels(Selection movements, Map<String, Double> maxima, Window window) {
        Map<String, Double> levels = new LinkedHashMap<>();
        maxima.forEach((muscle, maximum) -> {
            DoubleSummaryStatistics trials = new DoubleSummaryStatistics();
            movements.each(
                    Quantity.MUSCLE_LEVEL,
                    List.of(muscle),
                    window,
                    (trial, epoch) -> MuscleLevel.meanPercent(
                                    epoch[0], movements.recording().rate(), maximum)
                            .ifPresentOrElse(
                                    trials,
                                    () -> movements
                                            .ledger()
                                            .leaveOut(trial, Quantity.MUSCLE_LEVEL, muscle + " is flat for a while")));
            if (trials.getCount() > 0) {
                levels.put(muscle, trials.getAverage());
            }
        });
        return levels;
    }

    static Relaxation relaxation(Selection releases, Hand hand, String muscle) {
        double rate = releases.recording().rate();
        Map<Integer, RelaxationLatency> trials = new TreeMap<>();
        releases.each(
                Quantity.RELAXATION,
                List.of(muscle),
                AROUND_RELEASE,
                (trial, epoch) -> trials.put(
                        trial.number(), RelaxationLatency.of(epoch[0], rate, (int) -AROUND_RELEASE.start(0, rate))));
        return new Relaxation(hand, muscle, trials, RelaxationLatency.summarise(List.copyOf(trials.values())));
    }
}
