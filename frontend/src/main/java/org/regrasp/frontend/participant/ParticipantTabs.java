package org.regrasp.frontend.participant;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.spring.annotation.SpringComponent;
import java.util.function.Supplier;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.allocation.Allocations;
import org.regrasp.backend.analysis.Analyses;
import org.regrasp.backend.audit.AuditLog;
import org.regrasp.backend.audit.Redactions;
import org.regrasp.backend.biomarker.Biomarkers;
import org.regrasp.backend.outcome.Assessments;
import org.regrasp.backend.participant.Enrolling;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.participant.Stage;
import org.regrasp.backend.participant.Standing;
import org.regrasp.backend.safety.DraftReview;
import org.regrasp.backend.safety.Safety;
import org.regrasp.backend.safety.SafetyReporting;
import org.regrasp.backend.therapy.Sessions;
import org.regrasp.frontend.audit.ParticipantTrailPanel;
import org.regrasp.frontend.closeout.SignaturesAndLocks;
import org.regrasp.frontend.monitoring.Margins;
import org.regrasp.frontend.outcome.OutcomesPanel;
import org.regrasp.frontend.recording.RecordingsPanel;
import org.regrasp.frontend.safety.SafetyPanel;
import org.regrasp.frontend.therapy.RecoveryPanel;
import org.regrasp.frontend.therapy.SessionsPanel;
import org.regrasp.frontend.ui.SignedIn;
import org.regrasp.frontend.ui.Tabs;

/** Gathers the tabs of a participant's page from their areas, and offers each to those who may see it. */
@SpringComponent
class ParticipantTabs {
    private final Participants participants;
    private final Enrolling enrolling;
    private final Allocations allocations;
    private final Sessions sessions;
    private final Biomarkers biomarkers;
    private final Analyses analyses;
    private final Assessments assessments;
    private final Safety safety;
    private final SafetyReporting reporting;
    private final DraftReview review;
    private final Margins margins;
    private final AuditLog log;
    private final Redactions redactions;
    private final SignaturesAndLocks signaturesAndLocks;

    ParticipantTabs(
            Participants participants,
            Enrolling enrolling,
            Allocations allocations,
            Sessions sessions,
            Biomarkers biomarkers,
            Analyses analyses,
            Assessments assessments,
            Safety safety,
            SafetyReporting reporting,
            DraftReview review,
            Margins margins,
            AuditLog log,
            Redactions redactions,
            SignaturesAndLocks signaturesAndLocks) {
        this.participants = participants;
        this.enrolling = enrolling;
        this.allocations = allocations;
        this.sessions = sessions;
        this.biomarkers = biomarkers;
        this.analyses = analyses;
        this.assessments = assessments;
        this.safety = safety;
        this.reporting = reporting;
        this.review = review;
        this.margins = margins;
        this.log = log;
        this.redactions = redactions;
        this.signaturesAndLocks = signaturesAndLocks;
    }

    /** Both draw the page anew. A step can change which tab comes first, so {@code afterStep} stays on the enrolment. */
    Tabs of(Participants.Detail detail, Runnable refresh, Runnable afterStep) {
        Actor actor = SignedIn.actor();
        Subject subject = detail.subject();
        ParticipantKey key = subject.key();
        Standing standing = detail.enrolment().standing();
        Tabs tabs = new Tabs();
        if (standing.allocatedOn().isPresent() && subject.allows(Permission.VIEW_THERAPY)) {
            tabs.add(
                            "Recovery",
                            () -> new RecoveryPanel(
                                    key.code(), biomarkers.recovery(actor, key).orElseThrow(), sessions.of(actor, key)))
                    .add("Sessions", () -> SessionsPanel.of(key, sessions.of(actor, key)));
        }
        Supplier<Component> outcomes =
                () -> new OutcomesPanel(assessments.chart(actor, key), margins.of(key, refresh)::badges);
        Supplier<Component> enrolment = () -> new EnrolmentPanel(
                new StepForms(enrolling, allocations, detail, afterStep),
                margins.of(key, afterStep),
                participants.whyLocked(actor, key).orElse(null));
        if (subject.allows(Permission.ENROL)
                && standing.allocatedOn().isEmpty()
                && standing.stage() != Stage.HISTORICAL) {
            tabs.add("Enrolment", enrolment).add("Outcomes", outcomes);
        } else {
            tabs.add("Outcomes", outcomes).add("Enrolment", enrolment);
        }
        if (subject.allows(Permission.VIEW_THERAPY)) {
            tabs.add(
                    "Recordings",
                    () -> RecordingsPanel.of(
                            subject,
                            analyses.of(actor, key),
                            participants.whyLocked(actor, key).orElse(null)));
        }
        if (subject.allows(Permission.VIEW_SAFETY)) {
            tabs.add("Safety", () -> new SafetyPanel(safety, reporting, review, subject, refresh));
        }
        tabs.add("Queries", () -> margins.of(key, refresh).panel());
        if (subject.allows(Permission.VIEW_AUDIT)) {
            tabs.add("Audit trail", () -> new ParticipantTrailPanel(log, redactions, subject));
        }
        return tabs.add("Signatures and locks", () -> signaturesAndLocks.tab(key, refresh));
    }
}
