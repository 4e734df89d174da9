package org.regrasp.signal.therapy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.regrasp.signal.Keyword;

/**
 * What a run or a session showed, in a form that needs no code of its therapy to store or draw.
 *
 * @param feedback the decisions that were fed back to the participant. Those of a session's runs are summed in the list of sessions
 */
public record Results(
        int version,
        @Nullable Score feedback,
        List<Score> scores,
        List<Fact> facts,
        List<Sheet> tables,
        List<Graph> plots,
        List<Scalp> maps) {
    public static final int VERSION = 1;
    public static final Results NONE =
            new Results(VERSION, null, List.of(), List.of(), List.of(), List.of(), List.of());

    public record Fact(String label, String value) {}

    public record Sheet(String title, List<String> headings, List<List<String>> rows) {
        public Sheet {
            BadInputException.require(
                    rows.stream().allMatch(row -> row.size() == headings.size()),
                    "Each row of a table has a cell for each heading");
        }
    }

    /** {@code across} and {@code up} label the axes, with their units. The upright axis also holds the values {@code included}. */
    public record Graph(String title, String across, String up, List<Line> lines, List<Double> included) {}

    /** NaN leaves a gap. A plot has at most 8 lines of the style {@code LINE}. */
    public record Line(String name, Stroke stroke, List<Double> x, List<Double> y) {
        public Line {
            BadInputException.require(x.size() == y.size(), "A line has as many x as y");
        }
    }

    public enum Stroke implements Keyword {
        LINE,
        POINTS,
        /** Such as a target or a chance limit. */
        REFERENCE
    }

    /** Values by electrode. With a {@code centre} the colours diverge from it; without, they rise. */
    public record Scalp(
            String title,
            String unit,
            Map<String, Double> values,
            @Nullable Double centre) {}

    public Results {
        Json.requireVersion(version, VERSION, "The record of results");
    }

    public Results withFeedback(Score score) {
        return new Results(version, score, scores, facts, tables, plots, maps);
    }

    public Results with(Score score) {
        return new Results(version, feedback, plus(scores, score), facts, tables, plots, maps);
    }

    public Results with(String label, String value) {
        return new Results(version, feedback, scores, plus(facts, new Fact(label, value)), tables, plots, maps);
    }

    public Results with(Sheet table) {
        return new Results(version, feedback, scores, facts, plus(tables, table), plots, maps);
    }

    public Results with(Graph plot) {
        return new Results(version, feedback, scores, facts, tables, plus(plots, plot), maps);
    }

    public Results with(Scalp map) {
        return new Results(version, feedback, scores, facts, tables, plots, plus(maps, map));
    }

    /** The scores in words, then the facts. */
    public List<Fact> statements() {
        return Stream.concat(
                        Stream.concat(Stream.ofNullable(feedback), scores.stream())
                                .map(score -> new Fact(score.label(), score.describe())),
                        facts.stream())
                .toList();
    }

    public String inOneLine() {
        return statements().stream()
                .map(fact -> fact.label() + ": " + fact.value() + (fact.value().endsWith(".") ? "" : "."))
                .collect(Collectors.joining(" "));
    }

    private static <T> List<T> plus(List<T> items, T item) {
        return Stream.concat(items.stream(), Stream.of(item)).toList();
    }
}
