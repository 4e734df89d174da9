package org.regrasp.backend.casebook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.regrasp.backend.participant.Baseline;
import org.regrasp.backend.participant.Departure;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.participant.Standing;
import org.regrasp.backend.participant.Step;
import org.regrasp.backend.pdf.Cells;
import org.regrasp.backend.pdf.Row;
import org.regrasp.backend.study.Criterion;
import org.regrasp.backend.study.Protocol;

/** Steps, consents, eligibility and baseline. {@code versions} are the protocols by number. */
record EnrolmentPages(Book book, Participants.Detail detail, Map<Integer, Protocol> versions) {
    static final int CHAPTERS = 3;

    void write() {
        book.pdf().heading("Steps and consents");
        book.table(List.of("Date", "Step", "Protocol", "Recorded by", "Recorded at"), steps().stream(), "None.");
        consents();
        book.pdf().heading("Eligibility");
        book.table(
                List.of("Criterion", "Required", "Answer", "Met"),
                detail.eligibility().findings().stream()
                        .map(finding -> Cells.row(
                                        finding.criterion().label(),
                                        finding.criterion().requirement(),
                                        finding.answer() == null
                                                ? null
                                                : finding.criterion().answerInWords(finding.answer()),
                                        finding.answer() == null ? "Not answered" : !finding.fails())
                                .looking(finding.fails() ? Row.Look.ALARM : Row.Look.PLAIN)),
                "The protocol has no criteria.");
        book.pdf().heading("Baseline");
        detail.enrolment()
                .standing()
                .baseline()
                .ifPresentOrElse(
                        baseline -> book.pdf().facts(lines(baseline)),
                        () -> book.pdf().paragraph("No baseline data has been recorded."));
    }

    /** A step that replaces an earlier one shows what it changed, and a retracted one all that it held. */
    private List<Row> steps() {
        List<Row> rows = new ArrayList<>();
        Map<Class<?>, Map<String, String>> earlier = new HashMap<>();
        for (Enrolment.Entry entry : detail.enrolment().history()) {
            Row row = Cells.row(
                            entry.on(),
                            entry.step().title() + (entry.retraction() == null ? "" : " (retracted)"),
                            entry.protocolVersion(),
                            entry.recordedBy(),
                            book.moment(entry.recordedAt()))
                    .noting("Reason", entry.step().reason());
            Map<String, String> content = content(entry);
            if (entry.retraction() != null) {
                row = row.noting("Retracted because", entry.retraction()).looking(Row.Look.FAINT);
                for (Map.Entry<String, String> line : content.entrySet()) {
                    row = row.noting(line.getKey(), line.getValue());
                }
            } else {
                row = Book.withChanges(row, earlier.getOrDefault(entry.step().getClass(), content), content);
                earlier.put(entry.step().getClass(), content);
            }
            rows.add(row);
        }
        return rows;
    }

    private void consents() {
        Standing standing = detail.enrolment().standing();
        book.pdf().subheading("Consents that stand");
        book.table(
                List.of("Date", "Consent form", "Now in force at the site"),
                standing.all(Step.Consented.class)
                        .map(consent -> Cells.row(
                                consent.on(),
                                consent.step().formVersion(),
                                consent.step().formVersion().equals(detail.consentVersion()))),
                "No consent has been recorded.");
        if (detail.needsReconsent()) {
            book.pdf().warning("Has yet to consent to the form now in force, version " + detail.consentVersion() + ".");
        }
        standing.departure(Departure.WITHDREW)
                .ifPresent(left -> book.pdf().warning("Withdrew consent on " + left.on() + "."));
    }

    private Map<String, String> content(Enrolment.Entry entry) {
        if (entry.step() instanceof Step.BaselineTaken taken) {
            return lines(taken.baseline());
        }
        Map<String, String> lines = new LinkedHashMap<>();
        if (entry.step() instanceof Step.Screened screened) {
            for (Criterion criterion : Objects.requireNonNull(versions.get(entry.protocolVersion()))
                    .criteria()) {
                Optional.ofNullable(screened.answers().get(criterion.key()))
                        .ifPresent(given -> lines.put(criterion.label(), criterion.answerInWords(given)));
            }
        }
        return lines;
    }

    private static Map<String, String> lines(Baseline baseline) {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Age in years", Integer.toString(baseline.age()));
        lines.put("Sex", baseline.sex().words());
        lines.put("Handedness", baseline.handedness().words());
        lines.put("Impaired hand", Cells.text(baseline.impairedHand()));
        lines.put("Stroke on", baseline.strokeOn().toString());
        lines.put("Type of stroke", baseline.strokeType().words());
        lines.put("Lesion", baseline.lesion().isEmpty() ? Cells.NONE : baseline.lesion());
        lines.put("MMSE total", Integer.toString(baseline.mmse()));
        return lines;
    }
}
