package org.regrasp.frontend.participant;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.Route;
import java.util.Optional;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.allocation.Unblinding;
import org.regrasp.backend.casebook.Casebooks;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.participant.Standing;
import org.regrasp.frontend.closeout.SignaturesAndLocks;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Tone;

@Route(value = "studies/:study/participants/:code", layout = Shell.class)
public class ParticipantView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Participants participants;
    private final Unblinding unblinding;
    private final Casebooks casebooks;
    private final SignaturesAndLocks signaturesAndLocks;
    private final ParticipantTabs tabs;

    ParticipantView(
            Participants participants,
            Unblinding unblinding,
            Casebooks casebooks,
            SignaturesAndLocks signaturesAndLocks,
            ParticipantTabs tabs) {
        this.participants = participants;
        this.unblinding = unblinding;
        this.casebooks = casebooks;
        this.signaturesAndLocks = signaturesAndLocks;
        this.tabs = tabs;
    }

    @Override
    protected void draw() {
        Participants.Detail detail = participants.detail(actor(), participant());
        Subject subject = detail.subject();
        Standing standing = detail.enrolment().standing();
        Div heading = heading(subject.key().code(), ParticipantsView.badge(standing.stage()));
        signaturesAndLocks.badge(subject).ifPresent(heading::add);
        if (detail.needsReconsent()) {
            heading.add(Tone.BAD.badge("Needs to consent again"));
        }
        Optional<String> arm = unblinding.arm(actor(), participant());
        arm.ifPresent(name -> heading.add(Tone.INFO.badge("Arm: " + name)));
        if (arm.isEmpty() && standing.allocatedOn().isPresent() && subject.allows(Permission.UNBLIND)) {
            heading.add(Parts.quiet("Emergency unblinding", this::unblind));
        }
        heading.add(CasebookLink.of(casebooks, actor(), participant()));
        add(Parts.hint(subject.site().name()
                + standing.baseline()
                        .map(baseline ->
                                " · impaired " + baseline.impairedHand().keyword() + " hand")
                        .orElse("")
                + standing.allocatedOn().map(day -> " · allocated " + day).orElse("")));

        add(tabs.of(detail, this::refresh, () -> refreshWith("tab", "enrolment"))
                .build("Participant", Links.participant(subject.key()), query("tab")));
    }

    private void unblind() {
        new FormDialog("Emergency unblinding")
                .explain(
                        "Only when the participant's care depends on it. The coordinators and monitors are told that you did it, and why.")
                .openForReason(
                        "Show the arm",
                        reason -> FormDialog.reveal(
                                "Arm of " + participant().code(),
                                "It is shown this once. Tell only those who must know.",
                                unblinding.unblind(actor(), participant(), reason)),
                        this::refresh);
    }
}
