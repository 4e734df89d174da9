package org.regrasp.frontend.participant;

import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.allocation.Allocations;
import org.regrasp.backend.participant.Baseline;
import org.regrasp.backend.participant.Departure;
import org.regrasp.backend.participant.Eligibility;
import org.regrasp.backend.participant.Enrolling;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.participant.Standing;
import org.regrasp.backend.participant.Step;
import org.regrasp.backend.study.Criterion;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SignedIn;
import org.regrasp.signal.Hand;

/** The forms with which one participant's steps are recorded. */
record StepForms(Enrolling enrolling, Allocations allocations, Participants.Detail detail, Runnable afterwards) {
    void answers() {
        FormDialog form = new FormDialog("Screening answers");
        Answers answers = new Answers(
                form.add(Parts.box("form")),
                detail.eligibility().findings().stream()
                        .map(Eligibility.Finding::criterion)
                        .toList(),
                standing()
                        .latest(Step.Screened.class)
                        .map(dated -> dated.step().answers())
                        .orElse(Map.of()));
        TextArea reason = form.add(Fields.area("Reason, if an answer changes", ""));
        form.open(
                "Save the answers",
                () -> enrolling.screenAgain(SignedIn.actor(), key(), answers.read(), reason.getValue()),
                afterwards);
    }

    void exclude() {
        FormDialog form = new FormDialog("Exclude " + key().code());
        Select<Step.Excluded.Cause> cause = form.add(Fields.choice(
                "Cause",
                Step.Excluded.Cause.values(),
                detail.eligibility().failed().isEmpty() ? null : Step.Excluded.Cause.CRITERIA_NOT_MET));
        DatePicker date = form.add(Fields.date("Date", detail.today()));
        TextField reason = form.add(Fields.text("Reason", ""));
        reason.setHelperText("A few words, for the CONSORT diagram.");
        form.open(
                "Exclude",
                () -> enrolling.exclude(
                        SignedIn.actor(), key(), Fields.required(date), Fields.required(cause), reason.getValue()),
                afterwards);
    }

    void consent() {
        FormDialog form = new FormDialog("Record consent")
                .explain("The form in force at this site is version " + detail.consentVersion() + ".");
        TextField version = form.add(Fields.text("Version on the signed form", ""));
        DatePicker date = form.add(Fields.date("Signed on", detail.today()));
        form.open(
                "Save the consent",
                () -> enrolling.consent(SignedIn.actor(), key(), Fields.required(date), Fields.required(version)),
                afterwards);
    }

    void baseline() {
        Optional<Baseline> was = standing().baseline();
        FormDialog form = new FormDialog("Baseline data");
        TextField age = form.add(
                Fields.number("Age in years", was.map(Baseline::age).orElseGet(() -> screened(Criterion.Kind.AGE))));
        Select<Baseline.Sex> sex = form.add(Fields.choice(
                "Sex", Baseline.Sex.values(), was.map(Baseline::sex).orElse(null)));
        Select<Baseline.Handedness> handedness = form.add(Fields.choice(
                "Handedness",
                Baseline.Handedness.values(),
                was.map(Baseline::handedness).orElse(null)));
        Select<Hand> impaired =
                form.add(Fields.impairedHand(was.map(Baseline::impairedHand).orElse(null)));
        impaired.setHelperText("The exoskeleton closes on this hand's cue.");
        DatePicker stroke = form.add(
                Fields.date("Date of the stroke", was.map(Baseline::strokeOn).orElse(null)));
        Select<Baseline.StrokeType> type = form.add(Fields.choice(
                "Type of stroke",
                Baseline.StrokeType.values(),
                was.map(Baseline::strokeType).orElse(null)));
        TextField lesion =
                form.add(Fields.text("Lesion", was.map(Baseline::lesion).orElse("")));
        TextField mmse = form.add(
                Fields.number("MMSE total", was.map(Baseline::mmse).orElseGet(() -> screened(Criterion.Kind.MMSE))));
        TextArea reason = form.add(Fields.area("Reason for the correction", ""));
        reason.setVisible(was.isPresent());
        form.open(
                "Save the baseline",
                () -> enrolling.recordBaseline(
                        SignedIn.actor(),
                        key(),
                        detail.today(),
                        was.orElse(null),
                        new Baseline(
                                Fields.whole(age),
                                Fields.required(sex),
                                Fields.required(handedness),
                                Fields.required(impaired),
                                Fields.required(stroke),
                                Fields.required(type),
                                lesion.getValue(),
                                Fields.whole(mmse)),
                        reason.getValue()),
                afterwards);
    }

    void confirmEligibility() {
        enrolling.confirmEligibility(SignedIn.actor(), key());
        afterwards.run();
    }

    void allocate() {
        new FormDialog("Allocate " + key().code())
                .explain(
                        "The server draws the arm. This is done once and cannot be undone, and today becomes day 0 of the schedule.")
                .open("Allocate now", () -> allocations.allocate(SignedIn.actor(), key()), afterwards);
    }

    void depart() {
        List<Departure> kinds =
                standing().allocatedOn().isPresent() ? List.of(Departure.values()) : List.of(Departure.WITHDREW);
        FormDialog form = new FormDialog("Record a departure")
                .explain("All but an exclusion from analysis stop therapy. A station that is offline"
                        + " learns of it only at its next contact, so tell the therapists too.");
        Select<Departure> kind = form.add(Fields.choice("What happened", kinds, Departure::words, null));
        DatePicker date = form.add(Fields.date("Date", detail.today()));
        TextField reason = form.add(Fields.text("Reason", ""));
        reason.setHelperText("A few words, for the CONSORT diagram.");
        form.open(
                "Save the departure",
                () -> enrolling.depart(
                        SignedIn.actor(), key(), Fields.required(date), Fields.required(kind), reason.getValue()),
                afterwards);
    }

    void transfer(List<Site> destinations) {
        FormDialog form = new FormDialog("Transfer " + key().code())
                .explain("All of their records move with them, and staff of "
                        + detail.subject().site().code() + " no longer see them.");
        Select<Site> site = form.add(Fields.choice("New site", destinations, Site::code, null));
        form.openForReason(
                "Transfer",
                reason -> enrolling.transfer(
                        SignedIn.actor(), key(), Fields.required(site).code(), reason),
                afterwards);
    }

    void retract(Enrolment.Entry entry) {
        new FormDialog("Retract: " + entry.step().title())
                .explain("For a step that was entered by mistake. It stays in the history.")
                .openForReason(
                        "Retract the step",
                        reason -> enrolling.retract(SignedIn.actor(), key(), entry.number(), reason),
                        afterwards);
    }

    private @Nullable Integer screened(Criterion.Kind kind) {
        return detail.eligibility().findings().stream()
                .filter(finding -> finding.criterion().kind() == kind)
                .findFirst()
                .map(Eligibility.Finding::answer)
                .orElse(null);
    }

    private ParticipantKey key() {
        return detail.subject().key();
    }

    private Standing standing() {
        return detail.enrolment().standing();
    }
}
