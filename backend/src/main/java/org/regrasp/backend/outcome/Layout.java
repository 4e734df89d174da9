package org.regrasp.backend.outcome;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.regrasp.backend.outcome.ColumnUse.Kind;
import org.regrasp.backend.sheet.Cell;
import org.regrasp.backend.sheet.Column;
import org.regrasp.backend.sheet.Problem;
import org.regrasp.backend.sheet.Row;
import org.regrasp.backend.sheet.Table;
import org.regrasp.backend.sheet.Words;
import org.regrasp.backend.study.Instrument;
import org.regrasp.backend.study.Measure;
import org.regrasp.signal.Texts;

/** A table, and what each of its columns holds. An exported one spells codes and keys exactly, be they NA or 1.0. */
record Layout(
        Table table,
        Map<Column, ColumnUse> uses,
        Map<Kind, List<Column>> byKind,
        List<Measure> measures,
        boolean exported) {
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    /** pandas writes 12 as 12.0 in a column that has an empty cell. */
    private static final Pattern WHOLE_AS_FLOAT = Pattern.compile("^(0|[1-9][0-9]*)\\.0$");

    Layout(Table table, Map<Column, ColumnUse> uses, List<Measure> measures) {
        this(
                table,
                uses,
                table.columns().stream()
                        .collect(Collectors.groupingBy(column ->
                                uses.getOrDefault(column, ColumnUse.NOT_READ).kind())),
                measures,
                OutcomeSheet.is(table));
    }

    List<Column> columns(Kind kind) {
        return byKind.getOrDefault(kind, List.of());
    }

    Optional<Column> column(Kind kind) {
        return columns(kind).stream().findFirst();
    }

    ColumnUse use(Column column) {
        return uses.getOrDefault(column, ColumnUse.NOT_READ);
    }

    Measure measure(String key) {
        return measures.stream()
                .filter(measure -> measure.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    /** The row's text in the one column of this kind; empty where it is missing. */
    String text(Row row, Kind kind) {
        if (exported) {
            return column(kind).map(row::cell).map(Cell::text).orElse("");
        }
        return column(kind)
                .map(row::cell)
                .filter(cell -> !cell.missing())
                .map(cell -> BLANKS.matcher(cell.plain()).replaceAll(" "))
                .map(text -> WHOLE_AS_FLOAT.matcher(text).replaceFirst("$1"))
                .orElse("");
    }

    /** The date columns that may date a value, the most particular first. */
    List<Column> datesOf(ColumnUse value) {
        return columns(Kind.DATE).stream()
                .filter(column ->
                        use(column).measure().isEmpty() || use(column).measure().equals(value.measure()))
                .filter(column -> use(column).visit().equals(value.visit())
                        || (use(column).visit().isEmpty() && namesOneVisitAtMost()))
                .sorted(Comparator.comparing(
                                (Column column) -> use(column).measure().isEmpty())
                        .thenComparing(column -> use(column).visit().isEmpty()))
                .toList();
    }

    /** What must be settled before any row can be read. */
    List<Problem> problems() {
        List<Problem> problems = new ArrayList<>();
        String found = " The headings are "
                + Texts.listed(table.columns().stream()
                        .map(Column::heading)
                        .filter(heading -> !heading.isEmpty())
                        .limit(20)
                        .map(Texts::quoted)
                        .toList())
                + ".";
        if (columns(Kind.PARTICIPANT).isEmpty()) {
            problems.add(Problem.ofSheet(
                    "No column is known to hold the participant. Match one, or head it 'participant'." + found));
        } else if (columns(Kind.VALUE).isEmpty()) {
            problems.add(Problem.ofSheet("No column is known to hold an outcome. Match one, or head it with one of "
                    + Texts.listed(measures.stream().map(Measure::key).toList()) + "."));
        } else if (columns(Kind.VISIT).isEmpty()) {
            columns(Kind.VALUE).stream()
                    .filter(column -> use(column).visit().isEmpty())
                    .findFirst()
                    .ifPresent(column -> problems.add(new Problem(
                            0,
                            column,
                            "Its visit is not known. Match a column as the visit,"
                                    + " or head one 'visit', or name the visit in each heading.")));
        }
        Map<ColumnUse, Column> taken = new HashMap<>();
        for (Column column : table.columns().stream()
                .filter(any -> use(any).kind() != Kind.NOT_READ)
                .toList()) {
            Column earlier = taken.putIfAbsent(use(column), column);
            if (earlier != null) {
                problems.add(new Problem(
                        0, column, "Column " + earlier.label() + " holds the same thing. Leave one of the two out."));
            }
            if (use(column).kind() == Kind.VALUE
                    && measure(use(column).measure()).instrument() == Instrument.GRIP_KG) {
                Headings.words((Words.key(column.group()).contains("grip") ? column.group() : "") + " "
                                + column.heading() + " " + column.unit())
                        .stream()
                        .filter(Vocabulary.FOREIGN_UNITS::contains)
                        .findFirst()
                        .ifPresent(unit -> problems.add(new Problem(
                                0,
                                column,
                                "Its unit is " + Texts.quoted(unit)
                                        + ", and grip is recorded in kg. Convert the column.")));
            }
        }
        return problems;
    }

    /** One date cannot be that of several visits. */
    private boolean namesOneVisitAtMost() {
        return columns(Kind.VALUE).stream()
                        .map(column -> use(column).visit())
                        .distinct()
                        .count()
                <= 1;
    }
}
