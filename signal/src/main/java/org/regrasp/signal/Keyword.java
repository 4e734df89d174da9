package org.regrasp.signal;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** An enum that JSON, the database and the command line spell in lower case, with hyphens. */
public interface Keyword {
    String name();

    @JsonValue
    default String keyword() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** As screens and documents show it. */
    default String words() {
        return name().charAt(0) + keyword().substring(1).replace('-', ' ');
    }

    static <E extends Enum<E> & Keyword> E parse(Class<E> type, String text) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> choice.keyword().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(Texts.quoted(text) + " is not one of "
                        + Texts.listed(
                                choices.stream().map(choice -> choice.keyword()).toList())));
    }
}
