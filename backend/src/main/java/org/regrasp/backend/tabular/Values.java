package org.regrasp.backend.tabular;

import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Keyword;

/** The one spelling of a value in exports. */
public final class Values {
    private Values() {}

    /**
     * Numbers have a point and no exponent, dates and moments are ISO 8601, and moments are in UTC. Null, and a number
     * that is not finite, give an empty text.
     */
    public static String text(@Nullable Object value) {
        return switch (value) {
            case null -> "";
            case String text -> text;
            case Double number -> Double.isFinite(number) ? Decimals.plain(number) : "";
            case Keyword choice -> choice.keyword();
            case Integer _, Long _, Boolean _, LocalDate _, Instant _, UUID _ -> value.toString();
            default ->
                throw new IllegalArgumentException(
                        "A table cannot hold a " + value.getClass().getName());
        };
    }
}
