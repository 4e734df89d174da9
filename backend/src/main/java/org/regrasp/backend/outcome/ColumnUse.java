package org.regrasp.backend.outcome;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.study.Instrument;
import org.regrasp.backend.study.Measure;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Keyword;

/**
 * What a sheet's column holds. An empty text means "any" or "none".
 *
 * @param measure for a value, its measure's key; for a date, that of the one measure it belongs to
 * @param part a form's field, or the number of a try
 * @param visit for a sheet with columns for each visit; otherwise each row names its own
 * @param hand where the column is the left or right hand's, and so counts only for those impaired on that side
 */
public record ColumnUse(
        Kind kind,
        String measure,
        String part,
        String visit,
        @Nullable Hand hand) implements Serializable {
    public enum Kind implements Keyword {
        NOT_READ,
        PARTICIPANT,
        VISIT,
        DATE,
        SITE,
        IMPAIRED_SIDE,
        VALUE
    }

    public static final ColumnUse NOT_READ = of(Kind.NOT_READ);

    public static ColumnUse of(Kind kind) {
        return new ColumnUse(kind, "", "", "", null);
    }

    public static ColumnUse value(String measure, String part) {
        return new ColumnUse(Kind.VALUE, measure, part, "", null);
    }

    public static ColumnUse dateOf(String measure) {
        return new ColumnUse(Kind.DATE, measure, "", "", null);
    }

    public boolean takesVisit() {
        return kind == Kind.VALUE || kind == Kind.DATE;
    }

    public ColumnUse at(String otherVisit) {
        return takesVisit() ? new ColumnUse(kind, measure, part, otherVisit, hand) : this;
    }

    ColumnUse ofHand(@Nullable Hand otherHand) {
        return new ColumnUse(kind, measure, part, visit, otherHand);
    }

    /** Everything that a column can hold in a study with these measures, by the words that offer it. */
    public static SequencedMap<ColumnUse, String> choices(List<Measure> measures) {
        SequencedMap<ColumnUse, String> choices = new LinkedHashMap<>();
        Stream.of(Kind.values())
                .filter(kind -> kind != Kind.VALUE)
                .forEach(kind -> choices.put(of(kind), kind.words()));
        measures.forEach(measure -> wholes(measure).forEach(choices::put));
        for (Measure measure : measures) {
            int tries = Scale.of(measure) instanceof HandScale scale && scale.tries() > 1 ? scale.tries() : 0;
            for (int number = 0; number <= tries && isOfOneHand(measure); number++) {
                ColumnUse use = value(measure.key(), number == 0 ? "" : "" + number);
                String words = measure.name() + (number == 0 ? "" : ", try " + number);
                choices.put(use, words);
                Stream.of(Hand.values())
                        .forEach(hand -> choices.put(use.ofHand(hand), words + ", " + hand.keyword() + " hand"));
            }
        }
        measures.forEach(measure -> choices.put(dateOf(measure.key()), "Date of " + measure.name()));
        return choices;
    }

    static boolean isOfOneHand(Measure measure) {
        return measure.instrument() != Instrument.MMSE && measure.instrument() != Instrument.FORM;
    }

    private static SequencedMap<ColumnUse, String> wholes(Measure measure) {
        SequencedMap<ColumnUse, String> wholes = new LinkedHashMap<>();
        if (measure.fields().isEmpty()) {
            wholes.put(value(measure.key(), ""), measure.name());
        }
        measure.fields()
                .forEach(field -> wholes.put(
                        value(measure.key(), field.key()),
                        measure.name() + (measure.fields().size() == 1 ? "" : ": " + field.label())));
        return wholes;
    }
}
