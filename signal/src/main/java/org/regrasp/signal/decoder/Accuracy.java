package org.regrasp.signal.decoder;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Keyword;

/**
 * How many decisions were right, with the two things to hold that against: chance, and a decoder given EMG alone.
 *
 * @param firstClassTrials how many of the trials were cued as the first class
 */
public record Accuracy(int trials, int correct, int emgOnlyCorrect, int firstClassTrials) {
    public static final Accuracy NONE = new Accuracy(0, 0, 0, 0);
    private static final double ALPHA = 0.05;

    public enum Verdict implements Keyword {
        ABOVE_CHANCE("Above chance"),
        AT_CHANCE("At chance"),
        TOO_FEW_TRIALS("Too few trials to tell from chance");

        private final String words;

        Verdict(String words) {
            this.words = words;
        }

        @Override
        public String words() {
            return words;
        }
    }

    public Accuracy {
        BadInputException.require(
                IntStream.of(correct, emgOnlyCorrect, firstClassTrials)
                        .allMatch(count -> count >= 0 && count <= trials),
                "An accuracy counts more trials than there were, or fewer than none");
    }

    public Accuracy plus(Accuracy other) {
        return new Accuracy(
                trials + other.trials,
                correct + other.correct,
                emgOnlyCorrect + other.emgOnlyCorrect,
                firstClassTrials + other.firstClassTrials);
    }

    public double share() {
        return (double) correct / trials;
    }

    public double emgOnlyShare() {
        return (double) emgOnlyCorrect / trials;
    }

    /**
     * The fewest correct decisions that a one-sided binomial test at 0.05 tells from always naming the commoner
     * class; empty when even a perfect score would not do.
     */
    public OptionalInt chanceLimit() {
        if (trials == 0) {
            return OptionalInt.empty();
        }
        double guess = Math.max(firstClassTrials, trials - firstClassTrials) / (double) trials;
        int limit = BinomialDistribution.of(trials, guess).inverseSurvivalProbability(ALPHA) + 1;
        return limit <= trials ? OptionalInt.of(limit) : OptionalInt.empty();
    }

    public Verdict verdict() {
        OptionalInt limit = chanceLimit();
        return limit.isEmpty()
                ? Verdict.TOO_FEW_TRIALS
                : correct >= limit.getAsInt() ? Verdict.ABOVE_CHANCE : Verdict.AT_CHANCE;
    }

    /** One sentence that holds the accuracy and both of its controls. */
    public String describe() {
        return againstChance()
                + (trials == 0
                        ? ""
                        : " EMG alone: " + emgOnlyCorrect + " of " + trials + " (" + Decimals.percent(emgOnlyShare())
                                + ").");
    }

    /** The accuracy and its chance limit, in words. */
    public String againstChance() {
        if (trials == 0) {
            return "No decisions.";
        }
        OptionalInt limit = chanceLimit();
        return correct + " of " + trials + " correct (" + Decimals.percent(share()) + "). "
                + verdict().words() + (limit.isPresent() ? " (the chance limit is " + limit.getAsInt() + ")." : ".");
    }
}
