package org.regrasp.backend.pdf;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Keyword;

/** How documents spell values. */
public final class Cells {
    public static final String NONE = "–";
    private static final DateTimeFormatter MOMENT =
            DateTimeFormatter.ofPattern("uuuu-MM-dd\u00a0HH:mm VV", Locale.ROOT);

    private Cells() {}

    /** A moment names its zone, and a fraction has one decimal, or more if it is below 1. */
    public static String text(@Nullable Object value) {
        return switch (value) {
            case null -> NONE;
            case Boolean yes -> yes ? "Yes" : "No";
            case Double number ->
                Decimals.fixed(number, number == 0 || Math.abs(number) >= 1 ? 1 : Math.abs(number) >= 0.1 ? 2 : 3);
            case Keyword choice -> choice.words();
            case ZonedDateTime moment -> MOMENT.format(moment).replaceFirst(" Z$", " UTC");
            default -> value.toString();
        };
    }

    public static String moment(Instant at, ZoneId zone) {
        return text(at.atZone(zone));
    }

    public static Row row(@Nullable Object... values) {
        return Row.of(Arrays.stream(values).map(Cells::text).toArray(String[]::new));
    }
}
