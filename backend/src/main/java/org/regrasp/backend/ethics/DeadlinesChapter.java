package org.regrasp.backend.ethics;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.pdf.Row;
import org.regrasp.backend.safety.Deadline;
import org.regrasp.backend.safety.SafetyFile;
import org.regrasp.backend.study.Protocol;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;

final class DeadlinesChapter implements Chapter {
    private enum State implements Keyword {
        SENT_ON_TIME,
        SENT_LATE,
        OVERDUE,
        NOT_YET_DUE
    }

    private record Clock(String reference, Deadline deadline, LocalDate today) {
        State state() {
            if (deadline.sent() != null) {
                return deadline.sentLate() ? State.SENT_LATE : State.SENT_ON_TIME;
            }
            return deadline.overdueOn(today) ? State.OVERDUE : State.NOT_YET_DUE;
        }

        @Nullable
        LocalDate sentOn() {
            return deadline.sent() == null ? null : deadline.sent().on();
        }

        @Nullable
        Long daysLate() {
            long days = ChronoUnit.DAYS.between(deadline.due(), Objects.requireNonNullElse(sentOn(), today));
            return days > 0 ? days : null;
        }
    }

    private final Cohort cohort;
    private final List<Clock> clocks;

    DeadlinesChapter(Cohort cohort, List<SafetyFile> files) {
        this.cohort = cohort;
        clocks = files.stream()
                .sorted(SafetyRecords.byReference())
                .flatMap(file -> file.deadlines().stream()
                        .map(deadline -> new Clock(file.reference(), deadline, cohort.today(file.site()))))
                .toList();
    }

    @Override
    public String title() {
        return "Reporting deadlines";
    }

    @Override
    public List<Headline> concerns() {
        return List.of(
                new Headline("reports_overdue", "Safety reports that are overdue", count(State.OVERDUE)),
                new Headline("reports_sent_late", "Safety reports that were sent late", count(State.SENT_LATE)));
    }

    @Override
    public void write(Report report) {
        Protocol.SafetyClocks days = cohort.protocol().clocks();
        report.addUnless(
                clocks.isEmpty(),
                "No record has called for a report.",
                "A serious event, or a deficiency that might have led to one, goes to the sponsor within "
                        + Texts.counted(days.toSponsor(), "calendar day")
                        + " of the site learning of it, and on to the authority within "
                        + days.toAuthority() + " more (" + days.toAuthorityIfImminent()
                        + " for an imminent risk) unless both ratings are 'not related'. A record keeps the limits under"
                        + " which it was entered. Until the sponsor is told, the authority's date is the earliest possible.",
                Listing.of("reporting-deadlines", clocks)
                        .text("reference", "Record", Clock::reference)
                        .text(
                                "report",
                                "Report",
                                clock -> clock.deadline().duty().words())
                        .text("known_on", "Known", clock -> clock.deadline().knownOn())
                        .text("due_on", "Due", clock -> clock.deadline().due())
                        .inFile("provisional", clock -> clock.deadline().provisional())
                        .text("sent_on", "Sent", Clock::sentOn)
                        .text("state", "State", Clock::state)
                        .number("days_late", "Days late", Clock::daysLate)
                        .looking(Row.Look.ALARM, clock -> clock.daysLate() != null)
                        .alwaysPrinting(clock -> clock.state() != State.SENT_ON_TIME));
    }

    private long count(State state) {
        return clocks.stream().filter(clock -> clock.state() == state).count();
    }
}
