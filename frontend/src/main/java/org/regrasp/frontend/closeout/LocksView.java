package org.regrasp.frontend.closeout;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.closeout.Closeout;
import org.regrasp.backend.closeout.FinalUnblinding;
import org.regrasp.backend.closeout.Locking;
import org.regrasp.backend.closeout.Signable;
import org.regrasp.backend.lock.Act;
import org.regrasp.backend.lock.Lock;
import org.regrasp.backend.lock.Locked;
import org.regrasp.backend.signature.Signing;
import org.regrasp.backend.therapy.HeldRuns;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Texts;

/** The way to the study's end: what is open, its lock, and its final unblinding. */
@Route(value = "studies/:study/locks", layout = Shell.class)
@StyleSheet(LocksView.STYLES)
public class LocksView extends Screen {
    static final String STYLES = "styles/closeout.css";

    private static final long serialVersionUID = 1L;

    private final Closeout closeout;
    private final Locking locking;
    private final FinalUnblinding unblinding;
    private final Signing signing;
    private final HeldRuns held;

    public LocksView(Closeout closeout, Locking locking, FinalUnblinding unblinding, Signing signing, HeldRuns held) {
        this.closeout = closeout;
        this.locking = locking;
        this.unblinding = unblinding;
        this.signing = signing;
        this.held = held;
    }

    @Override
    protected void draw() {
        Closeout.OfStudy state = closeout.ofStudy(actor(), study());
        Optional<Lock> lock = new Locked(state.locks()).study();
        Div heading = heading(
                "Signatures and locks",
                lock.isPresent() ? Tone.INFO.badge("Study locked") : Tone.PLAIN.badge("Study open"));
        if (state.finalUnblinding() != null) {
            heading.add(Tone.WARN.badge("Unblinded"));
        }
        add(Parts.box("columns", studyLock(state, lock), finalUnblinding(state, lock.isPresent())));
        if (state.clearance().may(Permission.VIEW_THERAPY)) {
            add(new HeldCard(held, state.clearance(), this::refresh).of(state.held(), true));
        }
        long inForce = state.locks().stream().filter(Lock::inForce).count();
        add(
                waiting(state),
                Parts.card(
                        "History",
                        new NativeDetails(
                                Texts.counted(state.locks().size(), "lock") + ", " + inForce + " in force",
                                LockParts.history(state.locks(), study())),
                        new NativeDetails(
                                Texts.counted(state.signatures().size(), "signature"),
                                SignatureTables.signatures(state.signatures(), study()))));
    }

    private Section studyLock(Closeout.OfStudy state, Optional<Lock> lock) {
        List<Component> actions = new ArrayList<>();
        if (state.clearance().mayEverywhere(Permission.LOCK_DATA)) {
            actions.add(
                    lock.isPresent()
                            ? Parts.button(
                                    "Unlock the study",
                                    () -> LockParts.unlock(
                                            "the study",
                                            state.finalUnblinding() != null,
                                            reason -> locking.unlockStudy(actor(), study(), reason),
                                            this::refresh))
                            : Parts.primary(
                                    "Lock the study",
                                    () -> LockParts.lock(
                                            "the study",
                                            "No data and no part of the protocol can then"
                                                    + " be changed, at any site, and stations offer no therapy."
                                                    + " Harm can still be reported.",
                                            closeout.ofStudy(actor(), study()).looseEnds(),
                                            reason -> locking.lockStudy(actor(), study(), reason),
                                            this::refresh)));
        }
        return Parts.card(
                "Study lock",
                actions,
                lock.<Component>map(set -> Parts.facts("Locked by", LockParts.act(set.locked())))
                        .orElse(
                                Parts.hint(
                                        "A coordinator of all sites locks the study. Visits and participants are locked on the participant's page.")),
                LockParts.warnings(state.looseEnds().warnings()));
    }

    private Section finalUnblinding(Closeout.OfStudy state, boolean locked) {
        Act done = state.finalUnblinding();
        if (done != null) {
            long lifted =
                    state.locks().stream().filter(Lock::unlockedAfterUnblinding).count();
            Section card = Parts.card("Final unblinding", Parts.facts("Unblinded by", LockParts.act(done)));
            List<String> since = new ArrayList<>(safetyNews(state));
            if (lifted > 0) {
                since.add(Texts.counted(lifted, "lock") + " lifted after the unblinding; see the history below.");
            }
            if (!since.isEmpty()) {
                card.add(LockParts.warnings(since));
            }
            return card;
        }
        return Parts.card(
                "Final unblinding",
                locked && state.clearance().mayEverywhere(Permission.LOCK_DATA)
                        ? List.of(Parts.primary("Unblind the study", this::unblind))
                        : List.of(),
                Parts.hint(
                        locked
                                ? "The study is locked, so a coordinator of all sites can now unblind it."
                                : "It is possible only while the study is locked. Blinded roles then see arms and results as their role allows."));
    }

    private void unblind() {
        Closeout.OfStudy state = closeout.ofStudy(actor(), study());
        FormDialog form = new FormDialog("Final unblinding")
                .explain("This cannot be undone. Blinded roles at all sites then see arms and results as"
                        + " their role allows, and any later unlock is recorded as one after unblinding.");
        form.add(LockParts.warnings(Stream.concat(state.looseEnds().warnings().stream(), safetyNews(state).stream())
                .toList()));
        form.openForReason("Unblind for good", reason -> unblinding.unblind(actor(), study(), reason), this::refresh);
    }

    private static List<String> safetyNews(Closeout.OfStudy state) {
        return state.safetyNews().isEmpty()
                ? List.of()
                : List.of("Entered or revised since the lock: " + Texts.listed(state.safetyNews()) + ".");
    }

    private Section waiting(Closeout.OfStudy state) {
        return Parts.card(
                "Signatures due or lapsed",
                new Table<>(
                                state.waiting(),
                                "None. A signature falls due when a visit or casebook is complete, or a safety record is serious.")
                        .column(
                                "Participant",
                                due -> SignatureTables.participant(
                                        study(), due.part().participant()))
                        .column("Site", due -> due.site().code())
                        .column("Content", Signable::title)
                        .column("Signature", due -> SignatureTables.badge(due.state()))
                        .column("Action", due -> SignatureTables.opener(signing, state.clearance(), due, this::refresh))
                        .build());
    }
}
