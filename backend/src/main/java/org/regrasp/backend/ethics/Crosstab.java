package org.regrasp.backend.ethics;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.pdf.Cells;
import org.regrasp.backend.pdf.Column;
import org.regrasp.backend.pdf.PdfDocument;
import org.regrasp.backend.pdf.PdfTable;
import org.regrasp.backend.pdf.Row;
import org.regrasp.backend.study.Arm;
import org.regrasp.backend.tabular.CsvTable;
import org.regrasp.signal.Keyword;

/** Figures with a column for each arm, and one for all together. Its file has a row for each figure. */
final class Crosstab<T> implements Tabulation {
    private static final int ARMS_ACROSS = 4;

    private record Line<T>(String part, String label, Function<List<T>, @Nullable Object> figure) {}

    private final String name;
    private final Map<String, List<T>> columns = new LinkedHashMap<>();
    private final List<T> all;
    private final List<Line<T>> lines = new ArrayList<>();
    private String part = "";

    /** {@code participant} tells whom an item concerns. One that concerns nobody in an arm counts only in the total. */
    Crosstab(String name, Cohort cohort, List<T> items, Function<T, @Nullable UUID> participant) {
        this.name = name;
        all = items;
        for (Arm arm : cohort.arms()) {
            columns.put(
                    arm.name(),
                    items.stream()
                            .filter(item ->
                                    cohort.armOf(participant.apply(item)).equals(Optional.of(arm)))
                            .toList());
        }
    }

    /** The title of the lines that follow. */
    Crosstab<T> part(String title) {
        part = title;
        return this;
    }

    Crosstab<T> figure(String label, Function<List<T>, @Nullable Object> figure) {
        lines.add(new Line<>(part, label, figure));
        return this;
    }

    Crosstab<T> count(String label, Predicate<T> condition) {
        return figure(label, items -> items.stream().filter(condition).count());
    }

    /** A line for each choice. */
    <C extends Keyword> Crosstab<T> counts(String title, C[] choices, BiPredicate<T, C> has) {
        part(title);
        Stream.of(choices).forEach(choice -> count(choice.words(), item -> has.test(item, choice)));
        return this;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void print(PdfDocument pdf) {
        List<String> arms = List.copyOf(columns.keySet());
        for (int from = 0; from < Math.max(1, arms.size()); from += ARMS_ACROSS) {
            print(pdf, arms.subList(from, Math.min(from + ARMS_ACROSS, arms.size())));
        }
    }

    private void print(PdfDocument pdf, List<String> arms) {
        PdfTable table = pdf.table(Stream.of(
                        Stream.of(Column.text("")),
                        arms.stream().map(Column::number),
                        Stream.of(Column.number(arms.size() < columns.size() ? "Total of all arms" : "Total")))
                .flatMap(some -> some)
                .toList());
        String above = "";
        for (Line<T> line : lines) {
            List<String> cells = Stream.concat(
                            Stream.of(line.label()),
                            Stream.concat(
                                            arms.stream().map(arm -> columns.getOrDefault(arm, List.of())),
                                            Stream.of(all))
                                    .map(items -> Cells.text(line.figure().apply(items))))
                    .toList();
            table.add(new Row(line.part().equals(above) ? "" : line.part(), cells, List.of(), Row.Look.PLAIN));
            above = line.part();
        }
        table.end("");
    }

    /** The total has no arm, and a pooled report has no such column. */
    @Override
    public void write(OutputStream out) throws IOException {
        List<String> headings =
                columns.isEmpty() ? List.of("part", "line", "value") : List.of("part", "line", "arm", "value");
        try (CsvTable csv = new CsvTable(out, headings)) {
            for (Line<T> line : lines) {
                columns.forEach((arm, items) ->
                        csv.row(line.part(), line.label(), arm, line.figure().apply(items)));
                if (columns.isEmpty()) {
                    csv.row(line.part(), line.label(), line.figure().apply(all));
                } else {
                    csv.row(line.part(), line.label(), null, line.figure().apply(all));
                }
            }
        }
    }
}
