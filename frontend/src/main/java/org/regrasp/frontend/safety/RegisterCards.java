package org.regrasp.frontend.safety;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.safety.AdverseEvent;
import org.regrasp.backend.safety.Causality;
import org.regrasp.backend.safety.Deviation;
import org.regrasp.backend.safety.DeviceDeficiency;
import org.regrasp.backend.safety.Draft;
import org.regrasp.backend.safety.RecordKind;
import org.regrasp.backend.safety.Safety;
import org.regrasp.backend.safety.SafetyFile;
import org.regrasp.backend.safety.Waiting;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.run.Origin;

/** The lists that a study's safety page and a participant's share. */
final class RegisterCards {
    private static final int TASKS_IN_VIEW = 6;

    private final Safety.Register register;
    private final EntryForms forms;
    private final StudyKey study;
    private final boolean ofStudy;

    RegisterCards(Safety.Register register, EntryForms forms, boolean ofStudy) {
        this.register = register;
        this.forms = forms;
        this.study = register.clearance().study();
        this.ofStudy = ofStudy;
    }

    /** What waits comes first. {@code actions} gives the buttons of each kind's card. */
    List<Component> all(Function<RecordKind, List<Button>> actions) {
        List<Component> cards = new ArrayList<>();
        List<Waiting> waiting = register.overview().waiting().stream()
                .filter(task -> task.reference() != null)
                .toList();
        if (!waiting.isEmpty()) {
            cards.add(waiting(waiting));
        }
        if (!register.drafts().isEmpty()) {
            cards.add(drafts());
        }
        cards.add(Parts.card("Adverse events", actions.apply(RecordKind.ADVERSE_EVENT), events()));
        Section deficiencies =
                Parts.card("Device deficiencies", actions.apply(RecordKind.DEVICE_DEFICIENCY), deficiencies());
        if (!register.dismissed().isEmpty()) {
            deficiencies.add(dismissed());
        }
        cards.add(deficiencies);
        cards.add(Parts.card("Protocol deviations", actions.apply(RecordKind.PROTOCOL_DEVIATION), deviations()));
        return cards;
    }

    /** Whatever has a due date is always in view; a long tail without one must not push the records off the page. */
    private Component waiting(List<Waiting> waiting) {
        int shown = Math.clamp(
                waiting.stream().filter(task -> task.due() != null).count(),
                Math.min(TASKS_IN_VIEW, waiting.size()),
                waiting.size());
        Section card = Parts.card("Waiting", tasks(waiting.subList(0, shown)));
        if (shown < waiting.size()) {
            card.add(new Details(
                    (waiting.size() - shown) + " more with no due date",
                    tasks(waiting.subList(shown, waiting.size()))));
        }
        return card;
    }

    private Component tasks(List<Waiting> waiting) {
        return new Table<>(waiting, "")
                .column(
                        "What",
                        task -> new Anchor(
                                SafetyRecordView.path(study, Objects.requireNonNull(task.reference())), task.text()))
                .columnIf(ofStudy, "Participant", task -> concerned(task.participant(), task.site()))
                .column("Due", task -> task.due() == null ? null : Clocks.due(task.due(), task.overdue()))
                .column("For", this::whose)
                .build();
    }

    private String whose(Waiting task) {
        String role = switch (task.permission()) {
            case JUDGE_AS_INVESTIGATOR -> "Clinician";
            case JUDGE_AS_SPONSOR -> "Coordinator";
            default -> "Site team";
        };
        return register.clearance().may(task.permission(), task.site().id()) ? role + " (you)" : role;
    }

    private Component drafts() {
        return Parts.card(
                "Station faults to review",
                Parts.hint("Confirm each session's faults as a device deficiency, or dismiss them with a reason."),
                draftTable(register.drafts())
                        .columnIf(
                                register.clearance().may(Permission.REPORT_SAFETY),
                                "Review",
                                draft -> register.clearance()
                                                .may(
                                                        Permission.REPORT_SAFETY,
                                                        draft.site().id())
                                        ? Parts.box(
                                                "row side-by-side",
                                                Parts.quiet("Confirm", () -> forms.confirm(draft)),
                                                Parts.quiet("Dismiss", () -> forms.dismiss(draft)))
                                        : null)
                        .build());
    }

    private Component dismissed() {
        return new Details(
                "Dismissed station faults (" + register.dismissed().size() + ")",
                draftTable(register.dismissed())
                        .column("Dismissed", draft -> {
                            Draft.Dismissal dismissal = Objects.requireNonNull(draft.dismissal());
                            return new Div(
                                    Parts.text(dismissal.reason()),
                                    Parts.hint(dismissal.by() + ", "
                                            + Parts.moment(
                                                    dismissal.at(), draft.site().zone())));
                        })
                        .build());
    }

    private Table<Draft> draftTable(List<Draft> drafts) {
        return new Table<>(drafts, "")
                .column(
                        "Session",
                        draft -> new Anchor(
                                Links.session(study.participant(draft.participant()), draft.sessionId()),
                                Parts.moment(
                                        draft.heading().startedAt(),
                                        draft.heldAt().zone())))
                .columnIf(ofStudy, "Participant", draft -> concerned(draft.participant(), draft.site()))
                .column(
                        "Station",
                        draft -> draft.heldAt().code() + "/" + draft.station()
                                + (draft.heading().origin() == Origin.LIVE
                                        ? ""
                                        : " (" + draft.heading().origin().keyword() + ")"))
                .column("Faults", draft -> Parts.text(String.join("\n", draft.summary())));
    }

    private Component events() {
        return table(
                        RecordKind.ADVERSE_EVENT,
                        "Onset",
                        "None so far. Enter anything untoward from consent on, whether or not the therapy caused it.")
                .column("Severity", file -> ((AdverseEvent) file.facts()).severity())
                .column(
                        "Causality",
                        file -> file.dossier().causality().map(Causality::words).orElse("Not rated"))
                .column("Outcome", file -> ((AdverseEvent) file.facts()).outcome())
                .column("Status", Clocks::badges)
                .build();
    }

    private Component deficiencies() {
        return table(
                        RecordKind.DEVICE_DEFICIENCY,
                        "Date",
                        "None so far. Enter any failure or misuse of a device, even if nobody was harmed.")
                .column("Nature", file -> ((DeviceDeficiency) file.facts()).nature())
                .column("Harm", file -> ((DeviceDeficiency) file.facts()).harm().isEmpty() ? "None" : "Yes")
                .column("Status", Clocks::badges)
                .build();
    }

    private Component deviations() {
        return table(
                        RecordKind.PROTOCOL_DEVIATION,
                        "Date",
                        "None so far. Enter anything that was not done as the protocol says.")
                .column("Category", file -> ((Deviation) file.facts()).category())
                .column("Status", Clocks::badges)
                .build();
    }

    private Table<SafetyFile> table(RecordKind kind, String date, String whenEmpty) {
        return new Table<>(
                        register.files().stream()
                                .filter(file -> file.facts().kind() == kind)
                                .toList(),
                        whenEmpty)
                .column("Record", file -> new Anchor(SafetyRecordView.path(study, file.reference()), file.reference()))
                .columnIf(ofStudy, "Participant", file -> concerned(file.participant(), file.site()))
                .column("Title", file -> Parts.text(file.facts().narrative().title()))
                .column(date, file -> file.facts().narrative().on());
    }

    private Object concerned(@Nullable String participant, Site site) {
        return participant == null ? "None, site " + site.code() : Links.to(study.participant(participant));
    }
}
