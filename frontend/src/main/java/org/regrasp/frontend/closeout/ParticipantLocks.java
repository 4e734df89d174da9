package org.regrasp.frontend.closeout;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.closeout.Binder;
import org.regrasp.backend.closeout.Closeout;
import org.regrasp.backend.closeout.Signable;
import org.regrasp.backend.lock.Lock;
import org.regrasp.backend.lock.Locked;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SignedIn;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

/** One participant's signatures, locks and late runs. */
@StyleSheet(LocksView.STYLES)
final class ParticipantLocks extends Div {
    private static final long serialVersionUID = 1L;

    private final SignaturesAndLocks services;
    private final Closeout.OfParticipant state;
    private final Subject subject;
    private final Locked locked;
    private final Runnable refresh;

    ParticipantLocks(SignaturesAndLocks services, ParticipantKey key, Runnable refresh) {
        this.services = services;
        this.refresh = refresh;
        state = services.closeout.ofParticipant(SignedIn.actor(), key);
        subject = state.subject();
        locked = new Locked(state.locks());
        addClassName("stack");
        add(participantLock());
        if (!state.held().isEmpty()) {
            add(new HeldCard(services.held, subject.clearance(), refresh).of(state.held(), false));
        }
        add(visits());
        if (!state.others().isEmpty()) {
            add(others());
        }
        if (!state.locks().isEmpty()) {
            add(Parts.card("History of locks", LockParts.history(state.locks(), null)));
        }
    }

    private Section participantLock() {
        Optional<Lock> over = locked.over(subject.id());
        String code = subject.key().code();
        List<Component> actions = new ArrayList<>();
        if (subject.allows(Permission.LOCK_DATA) && locked.study().isEmpty()) {
            actions.add(
                    over.isPresent()
                            ? Parts.button(
                                    "Unlock the participant",
                                    () -> LockParts.unlock(
                                            code,
                                            state.unblinded(),
                                            reason -> services.locking.unlockParticipant(
                                                    SignedIn.actor(), subject.key(), reason),
                                            refresh))
                            : Parts.button(
                                    "Lock the participant",
                                    () -> LockParts.lock(
                                            code,
                                            "None of their data can then be changed, and stations"
                                                    + " no longer offer them therapy."
                                                    + " Harm can still be reported, and emergency unblinding stays possible.",
                                            services.closeout
                                                    .ofParticipant(SignedIn.actor(), subject.key())
                                                    .looseEnds(),
                                            reason -> services.locking.lockParticipant(
                                                    SignedIn.actor(), subject.key(), reason),
                                            refresh)));
        }
        return Parts.card(
                "Participant's lock",
                actions,
                over.<Component>map(lock -> Parts.facts(
                                lock.title() + " was locked by",
                                LockParts.act(lock.locked(), subject.site().zone())))
                        .orElse(Parts.hint(
                                "Not locked. A coordinator locks single visits, or the participant as a whole.")));
    }

    private Section visits() {
        return Parts.card(
                "Visits",
                new Table<>(state.visits(), "The protocol has no visit that takes a measure.")
                        .column("Visit", page -> page.signable().title())
                        .column("Measures", ParticipantLocks::progress)
                        .column(
                                "Signature",
                                page -> SignatureTables.badge(page.signable().state()))
                        .column("Signed by", page -> SignatureTables.holders(page.signable()))
                        .column(
                                "Lock",
                                page -> locked.over(subject.id(), page.visit()).isPresent()
                                        ? Tone.INFO.badge("Locked")
                                        : "Open")
                        .column("Action", this::actions)
                        .build());
    }

    private static String progress(Binder.Page page) {
        String counts = Stream.of(
                        Map.entry(page.settled(), "done"),
                        Map.entry(page.drafts(), "in draft"),
                        Map.entry(page.lacking(), "to enter"))
                .filter(count -> count.getKey() > 0)
                .map(count -> count.getKey() + " " + count.getValue())
                .collect(Collectors.joining(", "));
        return counts.isEmpty() ? "None entered" : counts;
    }

    private Div actions(Binder.Page page) {
        Div buttons = Parts.box("row side-by-side", opener(page.signable()));
        if (!subject.allows(Permission.LOCK_DATA) || locked.over(subject.id()).isPresent()) {
            return buttons;
        }
        String name = page.signable().title();
        String what = name + " of " + subject.key().code();
        buttons.add(SignatureTables.named(
                locked.exactly(subject.id(), page.visit()).isPresent()
                        ? Parts.quiet(
                                "Unlock",
                                () -> LockParts.unlock(
                                        what,
                                        state.unblinded(),
                                        reason -> services.locking.unlockVisit(
                                                SignedIn.actor(), subject.key(), page.visit(), reason),
                                        refresh))
                        : Parts.quiet(
                                "Lock",
                                () -> LockParts.lock(
                                        what,
                                        "Its outcomes can then be neither entered nor changed, by hand, by import or over the API.",
                                        services.closeout.ofVisit(SignedIn.actor(), subject.key(), page.visit()),
                                        reason -> services.locking.lockVisit(
                                                SignedIn.actor(), subject.key(), page.visit(), reason),
                                        refresh)),
                name));
        return buttons;
    }

    private Section others() {
        return Parts.card(
                "Casebook and safety records",
                new Table<>(state.others(), "")
                        .column("Content", Signable::title)
                        .column("Signature", signable -> SignatureTables.badge(signable.state()))
                        .column("Signed by", SignatureTables::holders)
                        .column("Action", this::opener)
                        .build());
    }

    private Component opener(Signable signable) {
        return SignatureTables.opener(services.signing, subject.clearance(), signable, refresh);
    }
}
