package org.regrasp.backend.outcome;

import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.sheet.Column;
import org.regrasp.backend.sheet.Problem;
import org.regrasp.backend.study.Visit;
import org.regrasp.signal.Keyword;

/** How a sheet is understood, and what importing it would do. */
public record ImportPreview(
        Options options,
        String sheet,
        List<Match> columns,
        List<VisitMatch> visits,
        Plan plan,
        List<Problem> problems,
        List<String> notes) {
    /**
     * What may be chosen for this sheet.
     *
     * @param historicalSites the codes of the sites that may get historical participants
     */
    public record Options(
            List<String> sheets,
            SequencedMap<ColumnUse, String> uses,
            List<Visit> visits,
            List<String> historicalSites,
            boolean asksDateOrder) {}

    /** {@code headedByVisit} is the key of the visit that the heading names and says nothing else of. */
    public record Match(
            Column column,
            List<String> samples,
            ColumnUse use,
            @Nullable String headedByVisit) {}

    /** {@code visit} is a key, empty if those rows are left out, and null if the text is not matched. */
    public record VisitMatch(
            String text, long rows, @Nullable String visit) {}

    public enum Effect implements Keyword {
        NEW,
        CORRECTION,
        UNCHANGED
    }

    /** {@code before} and {@code after} are in words, with their dates. */
    public record Value(
            int row, String participant, String visit, String measure, Effect effect, String before, String after) {}

    /**
     * The values in the order of the sheet.
     *
     * @param unknownCodes those that none of the importer's sites has; they are added or reported, as the matching says
     * @param fingerprint changes whenever the import would do anything else
     */
    public record Plan(List<Value> values, List<String> unknownCodes, String fingerprint) {
        public int count(Effect effect) {
            return (int)
                    values.stream().filter(value -> value.effect() == effect).count();
        }
    }
}
