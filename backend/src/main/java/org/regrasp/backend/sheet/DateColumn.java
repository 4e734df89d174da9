package org.regrasp.backend.sheet;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Texts;

/** Reads the dates of one column. Any row that shows the order of day and month settles it for all; it is never guessed. */
public final class DateColumn {
    private final Map<Integer, LocalDate> byRow = new HashMap<>();
    private final Map<Row, WrittenDate> unordered = new LinkedHashMap<>();
    private final Column column;
    private final Findings findings;
    private boolean asks;

    /** Reads the column, and reports what is wrong with it. The answer counts only where the column leaves the question open. */
    public DateColumn(Table table, Column column, @Nullable DateOrder answer, Findings findings) {
        this.column = column;
        this.findings = findings;
        for (Row row : table.rows()) {
            Cell cell = row.cell(column);
            if (!cell.missing()) {
                WrittenDate.parse(cell, table.dayZero())
                        .ifPresentOrElse(written -> add(row, written), () -> refuse(row, "is not a date"));
            }
        }
        if (!unordered.isEmpty()) {
            order(answer).ifPresent(this::readAs);
            if (table.cells(column).anyMatch(cell -> cell.kind() == Cell.Kind.DATE)) {
                findings.note("Column " + column.label()
                        + " mixes dates with text. Check the dates:"
                        + " a spreadsheet set to another country swaps day and month as they are typed.");
            }
        }
    }

    /** Empty for a missing date, and for one that was reported. */
    public Optional<LocalDate> at(Row row) {
        return Optional.ofNullable(byRow.get(row.number()));
    }

    /** Whether the order has to be given from outside. */
    public boolean asks() {
        return asks;
    }

    private void add(Row row, WrittenDate written) {
        if (written.shortYear()) {
            findings.note("Column " + column.label() + " has years of two digits, which were read as 1950 to 2049.");
        }
        if (written.certain() == null) {
            unordered.put(row, written);
        } else {
            byRow.put(row.number(), written.certain());
        }
    }

    private Optional<DateOrder> order(@Nullable DateOrder answer) {
        Map<DateOrder, Row> shown = new EnumMap<>(DateOrder.class);
        unordered.forEach((row, written) -> written.shows().ifPresent(order -> shown.putIfAbsent(order, row)));
        if (mayBeYearFirst(answer)) {
            return ask(answer, unordered.keySet().iterator().next());
        }
        if (shown.size() > 1) {
            Row dayFirst = requireNonNull(shown.get(DateOrder.DAY_FIRST));
            Row monthFirst = requireNonNull(shown.get(DateOrder.MONTH_FIRST));
            findings.problem(
                    monthFirst.number(),
                    column,
                    Texts.quoted(monthFirst.cell(column).text()) + " has the month first, but "
                            + Texts.quoted(dayFirst.cell(column).text()) + " in row " + dayFirst.number()
                            + " has the day first. Write all dates in one order.");
            return Optional.empty();
        }
        if (shown.size() == 1) {
            return shown.keySet().stream().findFirst();
        }
        return unordered.entrySet().stream()
                .filter(entry -> !Objects.equals(
                        entry.getValue().readings().get(DateOrder.DAY_FIRST),
                        entry.getValue().readings().get(DateOrder.MONTH_FIRST)))
                .findFirst()
                .map(open -> ask(answer, open.getKey()))
                .orElse(Optional.of(DateOrder.DAY_FIRST));
    }

    /** 26-01-13 and 26-02-24 would lie eleven years apart with the year last, which is reason enough to ask. */
    private boolean mayBeYearFirst(@Nullable DateOrder answer) {
        return unordered.values().stream()
                        .allMatch(written -> written.readings().containsKey(DateOrder.YEAR_FIRST))
                && (answer == DateOrder.YEAR_FIRST || years(DateOrder.YEAR_FIRST) < years(DateOrder.DAY_FIRST));
    }

    private int years(DateOrder order) {
        IntSummaryStatistics years = unordered.values().stream()
                .flatMap(written -> Stream.ofNullable(written.readings().get(order)))
                .mapToInt(LocalDate::getYear)
                .summaryStatistics();
        return years.getCount() == 0 ? Integer.MAX_VALUE : years.getMax() - years.getMin();
    }

    private Optional<DateOrder> ask(@Nullable DateOrder answer, Row example) {
        asks = true;
        if (answer == null) {
            String readings = requireNonNull(unordered.get(example)).readings().entrySet().stream()
                    .map(reading ->
                            reading.getValue() + " (" + reading.getKey().words().toLowerCase(Locale.ROOT) + ")")
                    .collect(Collectors.joining(" or "));
            findings.problem(
                    example.number(),
                    column,
                    Texts.quoted(example.cell(column).text()) + " is ambiguous: it may be " + readings
                            + ", and no row shows the order of day and month. Give the date order.");
        }
        return Optional.ofNullable(answer);
    }

    private void readAs(DateOrder order) {
        unordered.forEach((row, written) -> {
            LocalDate date = written.readings().get(order);
            if (date == null) {
                refuse(row, "is not a date with the " + order.words().toLowerCase(Locale.ROOT));
            } else {
                byRow.put(row.number(), date);
            }
        });
    }

    private void refuse(Row row, String why) {
        findings.problem(
                row.number(),
                column,
                Texts.quoted(row.cell(column).text()) + " " + why + "; write it like 2026-01-31.");
    }
}
