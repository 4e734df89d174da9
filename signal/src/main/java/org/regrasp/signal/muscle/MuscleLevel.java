package org.regrasp.signal.muscle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.regrasp.signal.BadInputException;

/** The RMS of EMG over 0.15 s, as a percentage of the highest such RMS in the maximal voluntary contractions. */
public final class MuscleLevel {
    private static final double WINDOW_SECONDS = 0.15;

    private MuscleLevel() {}

    /** The highest RMS in any of the contractions, in the unit of their samples. */
    public static double maximum(List<double[]> contractions, double rate) {
        BadInputException.require(!contractions.isEmpty(), "A muscle's level needs at least one maximal contraction");
        double maximum = 0;
        for (int i = 0; i < contractions.size(); i++) {
            String flaw = "Maximal contraction " + (i + 1) + " is flat, not finite or shorter than 0.15 s";
            maximum = Math.max(
                    maximum, highest(contractions.get(i), rate).orElseThrow(() -> new BadInputException(flaw)));
        }
        return maximum;
    }

    /** The highest RMS in one contraction; empty if the EMG is flat, not finite or too short. */
    public static OptionalDouble highest(double[] emg, double rate) {
        return rms(emg, rate).stream().flatMapToDouble(Arrays::stream).max();
    }

    /** The level in the window that starts at each sample; empty if the EMG is flat, not finite or too short. */
    public static Optional<double[]> percent(double[] emg, double rate, double maximum) {
        BadInputException.require(
                maximum > 0 && Double.isFinite(maximum), "The RMS of the maximal contraction must be above 0");
        return rms(emg, rate)
                .map(rms ->
                        Arrays.stream(rms).map(value -> 100 * value / maximum).toArray());
    }

    public static OptionalDouble meanPercent(double[] emg, double rate, double maximum) {
        return percent(emg, rate, maximum).stream()
                .flatMapToDouble(Arrays::stream)
                .average();
    }

    private static Optional<double[]> rms(double[] emg, double rate) {
        int width = Emg.width(WINDOW_SECONDS, rate);
        if (emg.length < width || !Emg.isSound(emg, rate)) {
            return Optional.empty();
        }
        double[] squares =
                Arrays.stream(Emg.centred(emg)).map(value -> value * value).toArray();
        return Optional.of(Arrays.stream(Emg.movingMean(squares, width))
                .map(power -> Math.sqrt(Math.max(0, power)))
                .toArray());
    }
}
