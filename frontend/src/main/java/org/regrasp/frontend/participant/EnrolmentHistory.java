package org.regrasp.frontend.participant;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regrasp.backend.monitoring.DataValue;
import org.regrasp.backend.monitoring.StepValues;
import org.regrasp.backend.monitoring.Target;
import org.regrasp.backend.participant.Eligibility;
import org.regrasp.backend.participant.Enrolling;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.participant.Retraction;
import org.regrasp.backend.participant.Step;
import org.regrasp.backend.study.Criterion;
import org.regrasp.frontend.monitoring.Margin;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

/** A participant's steps, newest first: who recorded or retracted each, what it changed, and why. */
final class EnrolmentHistory {
    private final StepForms forms;
    private final Participants.Detail detail;
    private final Margin margin;
    private final List<Criterion> criteria;

    EnrolmentHistory(StepForms forms, Margin margin) {
        this.forms = forms;
        this.margin = margin;
        detail = forms.detail();
        criteria = detail.eligibility().findings().stream()
                .map(Eligibility.Finding::criterion)
                .toList();
    }

    Section card(boolean mayEnrol) {
        return Parts.card(
                "History",
                new Table<>(detail.enrolment().history().reversed(), "")
                        .column("Date", Enrolment.Entry::on)
                        .column(
                                "Step",
                                entry -> entry.retraction() == null
                                        ? entry.step().title()
                                        : new Span(new Text(entry.step().title() + " "), Tone.WARN.badge("Retracted")))
                        .column("Changed", this::changes)
                        .column("Reason", this::reasons)
                        .column("Protocol", Enrolment.Entry::protocolVersion)
                        .column(
                                "Recorded",
                                entry -> Parts.box(
                                        "unbroken",
                                        new Text(entry.recordedBy()),
                                        Parts.hint(moment(entry.recordedAt()))))
                        .column("Actions", entry -> actions(entry, mayEnrol))
                        .build());
    }

    private Component changes(Enrolment.Entry entry) {
        List<DataValue.Part> now = StepValues.parts(entry, criteria);
        List<Enrolment.Entry> revisions = revisionsOf(entry);
        int place = revisions.indexOf(entry);
        if (place == 0 || entry.step() instanceof Step.Transferred) {
            return revisions.size() == 1 || now.size() == 1
                    ? new Text("")
                    : new NativeDetails(
                            "As first entered",
                            Parts.text(now.stream()
                                    .filter(part -> !part.text().isEmpty())
                                    .map(part -> part.label() + ": " + part.text())
                                    .collect(Collectors.joining("\n"))));
        }
        List<DataValue.Part> before = StepValues.parts(revisions.get(place - 1), criteria);
        return Parts.text(Stream.concat(now.stream(), before.stream())
                .filter(part -> !textOf(part, before).equals(textOf(part, now)))
                .map(part -> part.label() + ": " + textOf(part, before) + " → " + textOf(part, now))
                .distinct()
                .collect(Collectors.joining("\n")));
    }

    private static String textOf(DataValue.Part wanted, List<DataValue.Part> parts) {
        return parts.stream()
                .filter(part -> part.key().equals(wanted.key()) && !part.text().isEmpty())
                .map(DataValue.Part::text)
                .findFirst()
                .orElse("empty");
    }

    private Component reasons(Enrolment.Entry entry) {
        Div reasons = new Div(Parts.text(entry.step().reason()));
        if (entry.retraction() != null) {
            Retraction act = margin.review().retractions().get(entry.number());
            reasons.add(
                    Parts.hint(act == null ? "Retracted:" : "Retracted by " + act.by() + ", " + moment(act.at()) + ":"),
                    Parts.text(entry.retraction()));
        }
        return reasons;
    }

    /** The screening and the baseline data have their queries and marks on their own cards. */
    private Component actions(Enrolment.Entry entry, boolean mayEnrol) {
        boolean hasCard = entry.step() instanceof Step.Screened || entry.step() instanceof Step.BaselineTaken;
        Div actions =
                hasCard || !revisionsOf(entry).getLast().equals(entry) ? Parts.row() : margin.strip(target(entry));
        if (mayEnrol && entry.retraction() == null && Enrolling.retractable(entry.step())) {
            actions.add(Parts.quiet("Retract", () -> forms.retract(entry)));
        }
        return actions;
    }

    private List<Enrolment.Entry> revisionsOf(Enrolment.Entry entry) {
        return detail.enrolment().history().stream()
                .filter(other -> target(other).equals(target(entry)))
                .toList();
    }

    private Target target(Enrolment.Entry entry) {
        return Target.step(detail.enrolment().code(), entry.step());
    }

    private String moment(Instant moment) {
        return Parts.moment(moment, detail.subject().site().zone());
    }
}
