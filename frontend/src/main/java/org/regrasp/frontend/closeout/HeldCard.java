package org.regrasp.frontend.closeout;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.lock.Act;
import org.regrasp.backend.therapy.HeldArrival;
import org.regrasp.backend.therapy.HeldRuns;
import org.regrasp.frontend.therapy.TherapyBadges;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SignedIn;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Texts;

/** Late runs and reports, with a row for those of one session that stand alike. */
record HeldCard(HeldRuns held, Clearance clearance, Runnable refresh) {
    private record Alike(
            UUID session,
            HeldArrival.Cause cause,
            HeldArrival.State state,
            @Nullable Act decision) {}

    Section of(List<HeldArrival> arrivals, boolean ofStudy) {
        List<List<HeldArrival>> rows = arrivals.stream()
                .collect(Collectors.groupingBy(
                        arrival ->
                                new Alike(arrival.session().id(), arrival.cause(), arrival.state(), arrival.decision()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparing(row -> row.getFirst().state() != HeldArrival.State.WAITING))
                .toList();
        return Parts.card(
                "Late runs",
                Parts.hint(
                        "What a station sends after a lock or a withdrawal is kept here, and counts nowhere unless it is accepted."),
                new Table<>(rows, "None has arrived.")
                        .columnIf(
                                ofStudy,
                                "Participant",
                                row -> SignatureTables.participant(
                                        clearance.study(),
                                        row.getFirst().session().participant()))
                        .column("Session", row -> session(row.getFirst()))
                        .column("Holds", HeldCard::content)
                        .column(
                                "Arrived",
                                row -> new Div(
                                        new Text(Parts.moment(
                                                row.getFirst().arrivedAt(),
                                                row.getFirst().station().site().zone())),
                                        Parts.hint(row.getFirst().cause().words())))
                        .column("Decision", row -> decision(row.getFirst()))
                        .columnIf(clearance.may(Permission.LOCK_DATA), "Action", this::actions)
                        .build());
    }

    private static Div session(HeldArrival arrival) {
        return new Div(
                new Text(Parts.moment(
                        arrival.session().startedAt(), arrival.station().site().zone())),
                Parts.row(
                        TherapyBadges.of(arrival.session().origin()),
                        Parts.hint(arrival.station().name())));
    }

    private static Div content(List<HeldArrival> row) {
        Div cell = new Div(new Text(row.stream().map(HeldArrival::title).collect(Collectors.joining(", "))));
        row.stream()
                .map(HeldArrival::report)
                .filter(Objects::nonNull)
                .forEach(report -> cell.add(
                        Parts.hint("Pain " + Objects.toString(report.pain(), "not rated") + ", fatigue "
                                + Objects.toString(report.fatigue(), "not rated")),
                        Parts.text(report.notes())));
        List<String> faults =
                row.stream().flatMap(arrival -> arrival.faults().stream()).toList();
        if (!faults.isEmpty()) {
            cell.add(
                    Tone.BAD.badge(Texts.counted(faults.size(), "fault")),
                    Parts.text(Texts.listed(faults.stream().distinct().toList())));
        }
        return cell;
    }

    private static Div decision(HeldArrival arrival) {
        Act decision = arrival.decision();
        if (decision == null) {
            return new Div(Tone.WARN.badge(arrival.state().words()));
        }
        return new Div(
                (arrival.state() == HeldArrival.State.ACCEPTED ? Tone.GOOD : Tone.PLAIN)
                        .badge(arrival.state().words()),
                LockParts.act(decision, arrival.station().site().zone()));
    }

    private @Nullable Div actions(List<HeldArrival> row) {
        HeldArrival.State state = row.getFirst().state();
        if (state == HeldArrival.State.ACCEPTED) {
            return null;
        }
        Div buttons = Parts.box("row side-by-side", Parts.quiet("Accept", () -> decide(row, true)));
        if (state == HeldArrival.State.WAITING) {
            buttons.add(Parts.quiet("Reject", () -> decide(row, false)));
        }
        return buttons;
    }

    private void decide(List<HeldArrival> row, boolean accept) {
        ParticipantKey key =
                clearance.study().participant(row.getFirst().session().participant());
        String verb = accept ? "Accept" : "Reject";
        FormDialog form = new FormDialog(verb + " late data of " + key.code())
                .explain(
                        accept
                                ? "It is then stored and analysed as if it had come in time,"
                                        + " for good. A lock must be lifted first."
                                        + " A session dated after a withdrawal stays out of the weekly figures."
                                : "It stays stored, counts nowhere, and can still be accepted."
                                        + " Report any harm or device fault in it on the safety page.");
        var chosen = form.add(Fields.several("Runs and report", row, HeldArrival::title, row));
        form.openForReason(
                verb,
                reason -> {
                    Set<UUID> ids =
                            chosen.getValue().stream().map(HeldArrival::id).collect(Collectors.toSet());
                    if (accept) {
                        held.accept(SignedIn.actor(), key, ids, reason);
                    } else {
                        held.reject(SignedIn.actor(), key, ids, reason);
                    }
                },
                refresh);
    }
}
