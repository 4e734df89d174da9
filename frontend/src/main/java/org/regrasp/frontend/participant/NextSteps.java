package org.regrasp.frontend.participant;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import java.util.List;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.participant.Stage;
import org.regrasp.backend.participant.Standing;
import org.regrasp.frontend.ui.Parts;

/** Says what a participant's enrolment waits for, and offers the steps that are possible now. */
final class NextSteps {
    private final StepForms forms;
    private final Participants.Detail detail;
    private final Standing standing;
    private final Stage stage;
    private final boolean allocated;
    private final boolean failsACriterion;

    NextSteps(StepForms forms) {
        this.forms = forms;
        detail = forms.detail();
        standing = detail.enrolment().standing();
        stage = standing.stage();
        allocated = standing.allocatedOn().isPresent();
        failsACriterion = !allocated
                && stage != Stage.EXCLUDED
                && stage != Stage.WITHDRAWN
                && !detail.eligibility().failed().isEmpty();
    }

    Section card() {
        Section card = Parts.card("Next step", Parts.hint(advice()));
        Div actions = Parts.row();
        if (stage != Stage.EXCLUDED) {
            addStepForward(actions);
            addOtherSteps(actions);
        }
        if (actions.getComponentCount() > 0) {
            card.add(actions);
        }
        return card;
    }

    private String advice() {
        if (failsACriterion) {
            return "Not met: " + String.join("; ", detail.eligibility().failed())
                    + ". Exclude this person, or correct what was entered.";
        } else if (detail.needsReconsent()) {
            return "The consent form has changed. Therapy and allocation wait for consent to version "
                    + detail.consentVersion() + ".";
        }
        return switch (stage) {
            case SCREENING, CONSENTED, ELIGIBLE ->
                "The order is: screening, consent, baseline data, eligibility, allocation. Therapy can begin on the day of allocation.";
            case ALLOCATED -> "Enrolment is complete. If therapy or follow-up ends early, record a departure.";
            case EXCLUDED, OFF_THERAPY, WITHDRAWN, LOST_TO_FOLLOW_UP, HISTORICAL ->
                "Nothing is due here. A step that was a mistake can be retracted under History.";
        };
    }

    private void addStepForward(Div actions) {
        if (stage == Stage.SCREENING || detail.needsReconsent()) {
            actions.add(button("Record consent", forms::consent, !failsACriterion));
        } else if (stage == Stage.CONSENTED && standing.baseline().isEmpty()) {
            actions.add(button("Enter baseline data", forms::baseline, !failsACriterion));
        } else if (stage == Stage.CONSENTED && !failsACriterion) {
            actions.add(
                    detail.eligibility().unanswered().isEmpty()
                            ? Parts.primary("Confirm eligibility", forms::confirmEligibility)
                            : Parts.primary("Answer the open criteria", forms::answers));
        } else if (stage == Stage.ELIGIBLE && !failsACriterion) {
            actions.add(Parts.primary("Allocate", forms::allocate));
        }
    }

    private void addOtherSteps(Div actions) {
        if (!allocated && stage != Stage.WITHDRAWN) {
            actions.add(button("Exclude", forms::exclude, failsACriterion));
        }
        if (allocated || (stage != Stage.SCREENING && stage != Stage.WITHDRAWN)) {
            actions.add(Parts.button("Record a departure", forms::depart));
        }
        List<Site> elsewhere = detail.subject().clearance().sites(Permission.ENROL).stream()
                .filter(site -> !site.equals(detail.subject().site()))
                .toList();
        if (!elsewhere.isEmpty() && stage != Stage.WITHDRAWN) {
            actions.add(Parts.button("Transfer", () -> forms.transfer(elsewhere)));
        }
    }

    private static Button button(String label, Runnable action, boolean advised) {
        return advised ? Parts.primary(label, action) : Parts.button(label, action);
    }
}
