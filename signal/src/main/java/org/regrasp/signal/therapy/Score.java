package org.regrasp.signal.therapy;

import java.util.OptionalInt;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.decoder.Accuracy;

/**
 * An accuracy over two classes, with its chance limit.
 *
 * @param firstClassTrials how many of the trials were cued as one of the two classes
 */
public record Score(String label, int trials, int correct, int firstClassTrials) {
    public Score {
        BadInputException.require(
                Math.min(correct, firstClassTrials) >= 0 && Math.max(correct, firstClassTrials) <= trials,
                "A score counts more trials than there were, or fewer than none");
    }

    public Score plus(Score other) {
        return new Score(
                label, trials + other.trials, correct + other.correct, firstClassTrials + other.firstClassTrials);
    }

    /** Its count for EMG alone is 0, and means nothing. */
    public Accuracy accuracy() {
        return new Accuracy(trials, correct, 0, firstClassTrials);
    }

    public boolean aboveChance() {
        return accuracy().verdict() == Accuracy.Verdict.ABOVE_CHANCE;
    }

    /** NaN when even a perfect score would not beat chance. */
    public double chanceLimitPercent() {
        OptionalInt limit = accuracy().chanceLimit();
        return limit.isPresent() ? 100.0 * limit.getAsInt() / trials : Double.NaN;
    }

    public String describe() {
        return accuracy().againstChance();
    }
}
