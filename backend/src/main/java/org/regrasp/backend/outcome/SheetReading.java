package org.regrasp.backend.outcome;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.outcome.ColumnUse.Kind;
import org.regrasp.backend.sheet.Cell;
import org.regrasp.backend.sheet.Column;
import org.regrasp.backend.sheet.DateColumn;
import org.regrasp.backend.sheet.DateOrder;
import org.regrasp.backend.sheet.Findings;
import org.regrasp.backend.sheet.Problem;
import org.regrasp.backend.sheet.Row;
import org.regrasp.backend.sheet.Words;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;

/** Reads the rows of a laid-out sheet into participants' visits. The command line and the server both read with it. */
final class SheetReading {
    private static final Pattern ORDER_IN_HEADING = Pattern.compile("(?i)\\b(?:(dd?[-./]mm?)|mm?[-./]dd?)[-./]yy");

    /** What the reader cannot tell from the sheet. */
    interface Study {
        /** The visit that a row's text names, if it is known; an empty text leaves the row out. */
        Optional<String> visit(String text);

        Optional<Hand> impairedHand(String participant);
    }

    private record Place(String participant, String visit) {}

    private final Layout layout;
    private final Study study;
    private final @Nullable DateOrder order;
    private final Findings findings;
    private final Map<Column, DateColumn> dates = new HashMap<>();
    private final Map<Column, List<Column>> datesOfValues = new LinkedHashMap<>();
    private final Map<Column, ValueColumn> values = new LinkedHashMap<>();
    private final Map<Place, SheetVisit> visits = new LinkedHashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final Set<String> unknownVisits = new HashSet<>();
    private final List<Integer> leftOut = new ArrayList<>();

    SheetReading(Layout whole, Study study, @Nullable DateOrder order, Findings findings) {
        this.study = study;
        this.order = order;
        this.findings = findings;
        layout = new Layout(whole.table().withRows(withoutSummaries(whole, findings)), whole.uses(), whole.measures());
        whole.table().notes().forEach(findings::note);
        List<Problem> unsettled = layout.problems();
        unsettled.forEach(findings::problem);
        if (unsettled.isEmpty()) {
            whole.table().problems().forEach(findings::problem);
            read();
        }
    }

    List<SheetVisit> visits() {
        return List.copyOf(visits.values());
    }

    boolean asksDateOrder() {
        return dates.values().stream().anyMatch(DateColumn::asks);
    }

    private static List<Row> withoutSummaries(Layout layout, Findings findings) {
        Map<Boolean, List<Row>> isSummary = layout.table().rows().stream().collect(Collectors.partitioningBy(row -> {
            List<String> labels = Stream.of(Kind.PARTICIPANT, Kind.VISIT)
                    .map(kind -> layout.text(row, kind))
                    .filter(text -> !text.isEmpty())
                    .toList();
            return labels.size() <= 1
                    && Vocabulary.SUMMARY_ROWS.contains(
                            Words.key(labels.isEmpty() ? row.cell(0).text() : labels.getFirst()));
        }));
        List<Integer> summaries =
                requireNonNull(isSummary.get(true)).stream().map(Row::number).toList();
        if (!summaries.isEmpty()) {
            findings.note(Findings.rows(summaries) + ": left out, as a summary of other rows.");
        }
        return requireNonNull(isSummary.get(false));
    }

    private void read() {
        for (Column column : layout.columns(Kind.VALUE)) {
            values.put(column, new ValueColumn(layout, column, this::dates));
            datesOfValues.put(column, layout.datesOf(layout.use(column)));
        }
        datesOfValues.values().forEach(columns -> columns.forEach(this::dates));
        layout.table().rows().forEach(this::read);
        if (!leftOut.isEmpty()) {
            findings.note(Findings.rows(leftOut) + ": left out with their visit.");
        }
        List<String> unread = layout.table().columns().stream()
                .filter(column -> layout.use(column).kind() == Kind.NOT_READ
                        || (layout.use(column).kind() == Kind.DATE && !dates.containsKey(column)))
                .map(Column::label)
                .toList();
        if (!unread.isEmpty()) {
            findings.note("Columns not read: " + Texts.listed(unread) + ".");
        }
        List<Column> statuses = layout.table().columns().stream()
                .filter(Headings::isRedcapStatus)
                .toList();
        List<Integer> unfinished = layout.table().rows().stream()
                .filter(row -> hasValues(row)
                        && statuses.stream()
                                .anyMatch(status -> Set.of("0", "1", "Incomplete", "Unverified")
                                        .contains(row.cell(status).text())))
                .map(Row::number)
                .toList();
        if (!unfinished.isEmpty()) {
            findings.note(Findings.rows(unfinished)
                    + ": REDCap marks a form as incomplete or unverified. Its values are read like any other.");
        }
        if (visits.isEmpty() && findings.problems().isEmpty()) {
            findings.problem(Problem.ofSheet("The sheet has a header, but no data rows to read."));
        }
    }

    private void read(Row row) {
        String participant = layout.text(row, Kind.PARTICIPANT);
        String visitText = layout.text(row, Kind.VISIT);
        Optional<String> named = visitText.isEmpty() ? Optional.empty() : study.visit(visitText);
        if (named.filter(String::isEmpty).isPresent()) {
            leftOut.add(row.number());
            return;
        }
        named.filter(_ -> !participant.isEmpty()).ifPresent(visit -> visitAt(row, visit));
        if (!hasValues(row)) {
            return;
        }
        Column codes = layout.column(Kind.PARTICIPANT).orElseThrow();
        if (participant.isEmpty() || row.cell(codes).kind() == Cell.Kind.DATE) {
            findings.problem(
                    row.number(),
                    codes,
                    participant.isEmpty()
                            ? "The participant is missing; every row with values needs one."
                            : "The spreadsheet has turned this code into a date; format the column as text and type it again.");
            return;
        }
        values.forEach((column, reader) -> findings.attempt(row.number(), column, () -> reader.at(row))
                .flatMap(text -> text)
                .filter(_ -> isOfImpairedHand(row, column))
                .ifPresent(text -> Optional.of(layout.use(column).visit())
                        .filter(fixed -> !fixed.isEmpty())
                        .or(() -> named)
                        .ifPresentOrElse(
                                visit -> add(visitAt(row, visit), row, column, text),
                                () -> reportVisit(row, visitText))));
    }

    private boolean hasValues(Row row) {
        return values.values().stream().anyMatch(column -> column.isFilled(row));
    }

    private void reportVisit(Row row, String text) {
        if (text.isEmpty() || unknownVisits.add(text)) {
            findings.problem(
                    row.number(),
                    layout.column(Kind.VISIT).orElseThrow(),
                    text.isEmpty()
                            ? "The visit is missing; every row with values needs one."
                            : "The protocol has no visit " + Texts.quoted(text)
                                    + ". Match it to one, or leave its rows out.");
        }
    }

    private SheetVisit visitAt(Row row, String visit) {
        String written = layout.text(row, Kind.PARTICIPANT);
        String participant = spellings.computeIfAbsent(written.toLowerCase(Locale.ROOT), _ -> written);
        return visits.computeIfAbsent(
                new Place(participant, visit),
                _ -> new SheetVisit(
                        row.number(),
                        participant,
                        layout.text(row, Kind.SITE),
                        visit,
                        date(
                                row,
                                layout.columns(Kind.DATE).stream()
                                        .filter(dates::containsKey)
                                        .toList()),
                        new LinkedHashMap<>()));
    }

    private void add(SheetVisit visit, Row row, Column column, String text) {
        ColumnUse use = layout.use(column);
        List<Column> candidates = requireNonNull(datesOfValues.get(column));
        if (candidates.stream()
                .anyMatch(dated ->
                        !row.cell(dated).missing() && dates(dated).at(row).isEmpty())) {
            // The date has been reported; taking the value as undated would report it again, wrongly.
            return;
        }
        LocalDate on = date(row, candidates);
        SheetVisit.Value value = visit.values()
                .computeIfAbsent(use.measure(), _ -> new SheetVisit.Value(row.number(), column, on, new HashMap<>()));
        String earlier = value.parts().putIfAbsent(use.part(), text);
        if ((earlier != null && !earlier.equals(text)) || !Objects.equals(on, value.on())) {
            findings.problem(
                    row.number(),
                    column,
                    "Row " + value.row() + " gives " + Texts.quoted(visit.participant()) + " another "
                            + (Objects.equals(on, value.on()) ? "value" : "date")
                            + " for this measure at this visit. Keep one of the two.");
        }
    }

    private boolean isOfImpairedHand(Row row, Column column) {
        Hand hand = layout.use(column).hand();
        return hand == null
                || findings.attempt(
                                row.number(), layout.column(Kind.IMPAIRED_SIDE).orElse(null), () -> impairedHand(row))
                        .filter(hand::equals)
                        .isPresent();
    }

    private Hand impairedHand(Row row) {
        Optional<Hand> recorded = study.impairedHand(layout.text(row, Kind.PARTICIPANT));
        String text = layout.text(row, Kind.IMPAIRED_SIDE);
        if (text.isEmpty()) {
            return recorded.orElseThrow(
                    () -> new BadInputException("The values are by left and right, and the impaired hand is not known."
                            + " Give it as left or right in a column 'impaired_side'."));
        }
        Hand written = Headings.side(Words.key(text))
                .orElseThrow(() -> new BadInputException(Texts.quoted(text) + " is not a side; write left or right."));
        BadInputException.require(
                recorded.orElse(written) == written,
                "The baseline data has the " + written.other().keyword() + " hand as the impaired one.");
        return written;
    }

    private @Nullable LocalDate date(Row row, List<Column> candidates) {
        return candidates.stream()
                .flatMap(column -> dates(column).at(row).stream())
                .findFirst()
                .orElse(null);
    }

    private DateColumn dates(Column column) {
        return dates.computeIfAbsent(column, _ -> {
            Matcher stated = ORDER_IN_HEADING.matcher(column.heading() + " " + column.unit());
            return new DateColumn(
                    layout.table(),
                    column,
                    stated.find() ? (stated.group(1) == null ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST) : order,
                    findings);
        });
    }
}
