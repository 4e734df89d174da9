package org.regrasp.backend.study;

import java.util.List;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Keyword;

/**
 * How arms are allocated.
 *
 * @param factors the strata of blocks, or the factors that minimisation balances
 * @param blockMultiples each block holds the allocation ratio one of these many times
 * @param preferredPercent how often minimisation follows its preference, rather than drawing by the ratio alone
 */
public record Randomisation(Method method, List<Factor> factors, List<Integer> blockMultiples, int preferredPercent) {
    public static final Randomisation USUAL =
            new Randomisation(Method.PERMUTED_BLOCKS, List.of(Factor.SITE), List.of(2, 3), 80);

    public enum Method implements Keyword {
        PERMUTED_BLOCKS,
        MINIMISATION
    }

    public enum Factor implements Keyword {
        SITE,
        SEX,
        IMPAIRED_SIDE,
        STROKE_TYPE,
        AGE_65_OR_MORE,
        A_YEAR_SINCE_STROKE
    }

    public Randomisation {
        factors = factors.stream().distinct().sorted().toList();
        blockMultiples = blockMultiples.stream().distinct().sorted().toList();
        BadInputException.require(
                blockMultiples.size() >= 2, "Blocks need two or more sizes, so that nobody can tell where one ends.");
        blockMultiples.forEach(multiple -> Typed.within(multiple, 1, 10, "A block's multiple"));
        Typed.within(preferredPercent, 50, 95, "The share of allocations that follow the preference");
    }
}
