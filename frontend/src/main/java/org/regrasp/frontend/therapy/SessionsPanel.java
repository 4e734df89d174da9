package org.regrasp.frontend.therapy;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Section;
import java.util.List;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.therapy.SessionSummary;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;

/** A participant's sessions, newest first. */
public final class SessionsPanel {
    private SessionsPanel() {}

    public static Section of(ParticipantKey participant, List<SessionSummary> sessions) {
        boolean atSeveralSites = sessions.stream()
                        .map(session -> session.site().code())
                        .distinct()
                        .count()
                > 1;
        return Parts.card(
                "Sessions",
                new Table<>(
                                sessions.reversed(),
                                "No session has arrived. Once allocated, the participant appears at the stations of their site.")
                        .column(
                                "Started",
                                session -> new Anchor(
                                        Links.session(participant, session.id()),
                                        Parts.moment(
                                                session.startedAt(),
                                                session.site().zone())))
                        .column(
                                "Week",
                                session -> session.week() + (session.uncounted() == null ? "" : " (not counted)"))
                        .columnIf(
                                atSeveralSites,
                                "Site",
                                session -> session.site().code())
                        .column("Signal", session -> TherapyBadges.of(session.origin()))
                        .column("Runs", SessionSummary::runs)
                        .column(
                                "Correct",
                                session -> session.accuracy().trials() == 0
                                        ? null
                                        : session.accuracy().correct() + " of "
                                                + session.accuracy().trials())
                        .column(
                                "Chance limit",
                                session -> session.accuracy().chanceLimit().isPresent()
                                        ? session.accuracy().chanceLimit().getAsInt()
                                        : null)
                        .column(
                                "EMG alone",
                                session -> session.therapy() == null
                                        ? session.accuracy().emgOnlyCorrect()
                                        : null)
                        .column("Against chance", session -> TherapyBadges.of(session.accuracy()))
                        .column("Faults", SessionSummary::faults)
                        .column("Check on the server", TherapyBadges::verdictOf)
                        .build());
    }
}
