package org.regrasp.frontend.safety;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.monitoring.Target;
import org.regrasp.backend.safety.AdverseEvent;
import org.regrasp.backend.safety.Causality;
import org.regrasp.backend.safety.Deadline;
import org.regrasp.backend.safety.Dossier;
import org.regrasp.backend.safety.Revision;
import org.regrasp.backend.safety.Safety;
import org.regrasp.backend.safety.SafetyFile;
import org.regrasp.backend.safety.SafetyReporting;
import org.regrasp.backend.safety.Wording;
import org.regrasp.frontend.closeout.SignaturesAndLocks;
import org.regrasp.frontend.monitoring.Margin;
import org.regrasp.frontend.monitoring.Margins;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

@Route(value = "studies/:study/safety/:reference", layout = Shell.class)
@StyleSheet(SafetyView.STYLES)
public class SafetyRecordView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Safety safety;
    private final SafetyReporting reporting;
    private final Margins margins;
    private final SignaturesAndLocks signaturesAndLocks;

    public SafetyRecordView(
            Safety safety, SafetyReporting reporting, Margins margins, SignaturesAndLocks signaturesAndLocks) {
        this.signaturesAndLocks = signaturesAndLocks;
        this.margins = margins;
        this.safety = safety;
        this.reporting = reporting;
    }

    public static String path(StudyKey study, String reference) {
        return Links.study(study) + "/safety/" + Links.segment(reference);
    }

    @Override
    protected void draw() {
        Safety.Detail detail = safety.detail(actor(), study(), parameter("reference"));
        SafetyFile file = detail.file();
        RevisionForms forms = new RevisionForms(reporting, study(), file, this::refresh);
        heading(file.reference() + " " + file.facts().narrative().title(), Clocks.badges(file));
        if (file.dossier().voided()) {
            add(Parts.text(
                    "Voided, and counted nowhere: " + file.revisions().getLast().reason()));
        }
        if (!file.deadlines().isEmpty()) {
            add(clocks(detail, forms));
        }
        Div beside = Parts.box("stack");
        if (file.facts() instanceof AdverseEvent) {
            beside.add(causality(detail, forms));
        }
        beside.add(followUps(detail, forms));
        Margin margin = margins.ofSafetyRecord(study(), file.reference(), this::refresh);
        add(
                Parts.box("columns", facts(detail, forms, margin), beside),
                margin.card(target(file)),
                signaturesAndLocks.ofSafetyRecord(study(), file.reference(), this::refresh),
                history(file));
    }

    private static Target target(SafetyFile file) {
        return Target.safety(file.participant(), file.reference());
    }

    private Section facts(Safety.Detail detail, RevisionForms forms, Margin margin) {
        SafetyFile file = detail.file();
        String code = file.participant();
        List<Object> lines = new ArrayList<>(List.of(
                "Participant",
                code == null ? "None" : Links.to(study().participant(code)),
                "Site",
                file.site().name()));
        Wording.of(file.facts())
                .forEach((label, value) -> lines.addAll(List.of(label, margin.beside(value, target(file), label))));
        return Parts.card(
                file.facts().kind().words(),
                detail.allows(Permission.REPORT_SAFETY)
                        ? List.of(Parts.button("Update", forms::correct), Parts.quiet("Void", forms::makeVoid))
                        : List.of(),
                Parts.facts(lines.toArray()));
    }

    private static Section clocks(Safety.Detail detail, RevisionForms forms) {
        SafetyFile file = detail.file();
        Section card = Parts.card(
                "Reporting",
                new Table<>(file.deadlines(), "")
                        .column("Report", deadline -> deadline.duty().words())
                        .column("Due", Deadline::due)
                        .column("Status", deadline -> Clocks.state(deadline, file.today()))
                        .column(
                                "Sent",
                                deadline -> deadline.sent() == null
                                        ? null
                                        : Parts.row(
                                                Parts.day(deadline.sent().on()),
                                                Parts.text(deadline.sent().receipt())))
                        .columnIf(detail.allows(Permission.REPORT_SAFETY), "Action", deadline -> {
                            if (!detail.allows(deadline.duty().recipient().permission())) {
                                return "For the coordinator";
                            }
                            return deadline.sent() == null
                                    ? Parts.quiet("Note as sent", () -> forms.recordReport(deadline))
                                    : Parts.box(
                                            "row side-by-side",
                                            Parts.quiet("Correct", () -> forms.recordReport(deadline)),
                                            Parts.quiet("Retract", () -> forms.retract(deadline)));
                        })
                        .build());
        boolean provisional =
                file.deadlines().stream().anyMatch(deadline -> deadline.provisional() && deadline.sent() == null);
        card.add(Parts.hint("Calendar days in " + file.site().zone() + "."
                + (provisional
                        ? " The authority's clock runs from the day the sponsor is told; until that is noted, from the day the site knew."
                        : "")));
        return card;
    }

    private static Section causality(Safety.Detail detail, RevisionForms forms) {
        Dossier dossier = detail.file().dossier();
        List<Button> actions = new ArrayList<>();
        if (detail.allows(Permission.JUDGE_AS_INVESTIGATOR)) {
            actions.add(Parts.button("Rate as investigator", () -> forms.rate(false)));
        }
        if (detail.allows(Permission.JUDGE_AS_SPONSOR)) {
            actions.add(Parts.button("Rate for the sponsor", () -> forms.rate(true)));
        }
        return Parts.card(
                "Causality",
                actions,
                Parts.facts(
                        "Investigator", rating(dossier.byInvestigator()),
                        "Sponsor", rating(dossier.bySponsor()),
                        "Counts as", rating(dossier.causality().orElse(null))),
                Parts.hint(
                        "The higher rating counts. A serious event goes to the authority unless both find it not related."));
    }

    private static String rating(@Nullable Causality rating) {
        return rating == null ? "Not rated" : rating.words();
    }

    private static Section followUps(Safety.Detail detail, RevisionForms forms) {
        boolean editable = detail.allows(Permission.REPORT_SAFETY);
        return Parts.card(
                "Follow-up",
                editable ? List.of(Parts.button("Add a note", forms::followUp)) : List.of(),
                new Table<>(detail.file().dossier().followUps(), "No note yet. Add one whenever more becomes known.")
                        .column("Known on", Dossier.FollowUp::on)
                        .column(
                                "Note",
                                note -> note.newFinding()
                                        ? new Div(
                                                Tone.WARN.badge("Finding in revision " + note.number()),
                                                Parts.text(note.text()))
                                        : Parts.text(note.text()))
                        .columnIf(editable, "Action", note -> Parts.quiet("Retract", () -> forms.retract(note)))
                        .build());
    }

    private static Section history(SafetyFile file) {
        return Parts.card(
                "History",
                new Table<>(file.revisions().reversed(), "")
                        .column(
                                "Revision",
                                revision -> revision.number() + ". "
                                        + revision.action().words())
                        .column(
                                "By",
                                revision -> new Div(
                                        new Text(revision.recordedBy()),
                                        Parts.hint(Parts.moment(
                                                revision.recordedAt(),
                                                file.site().zone()))))
                        .column("Changes", revision -> changes(file, revision))
                        .column(
                                "Reason",
                                revision -> revision.reason().isEmpty() ? null : Parts.text(revision.reason()))
                        .build());
    }

    private static Component changes(SafetyFile file, Revision revision) {
        Paragraph lines = Parts.text(file.changesIn(revision).stream()
                .map(change -> change.label() + ": " + (change.before().isEmpty() ? "" : change.before() + " → ")
                        + (change.after().isEmpty() ? "(removed)" : change.after()))
                .collect(Collectors.joining("\n")));
        return revision.number() == 1 ? new Details("As first entered", lines) : lines;
    }
}
