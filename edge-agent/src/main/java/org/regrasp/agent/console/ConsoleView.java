package org.regrasp.agent.console;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.device.Mechanism;
import org.regrasp.agent.monitor.QualityMeter;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.session.Phase;
import org.regrasp.agent.session.SessionParts;
import org.regrasp.agent.session.SessionStatus;
import org.regrasp.agent.station.Enrolment;
import org.regrasp.agent.station.Station;
import org.regrasp.agent.store.Outbox;
import org.regrasp.agent.store.Remarks;
import org.regrasp.agent.store.SessionJournal;
import org.regrasp.agent.uplink.BackgroundSync;
import org.regrasp.agent.uplink.SyncResult;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.exchange.StationApi;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.SessionHeading;
import org.regrasp.signal.scalp.Electrodes;
import org.regrasp.signal.scalp.Position;

/** Gathers what the console shows. Without a sign-in, that holds nothing about any participant. */
record ConsoleView(Station station, Rig rig, Desk desk, BackgroundSync sync, ParticipantScreen screen) {
    /** {@code blocked} says why no session can begin. */
    record State(
            String station,
            Origin origin,
            String device,
            boolean realDevice,
            boolean armed,
            boolean screenOpen,
            Link link,
            @Nullable String therapist,
            @Nullable String blocked,
            List<String> notices,
            List<Listed> participants,
            @Nullable Unfinished unfinished,
            @Nullable Led session,
            @Nullable Remarks remarks) {}

    record Link(
            int waiting,
            List<SyncResult.Refusal> refusals,
            @Nullable String trouble,
            @Nullable RosterAge roster) {}

    record RosterAge(long ageSeconds, long leftSeconds, boolean valid, long clockLeadSeconds) {}

    record Listed(
            String study,
            String code,
            Hand impairedHand,
            int sessionsLeft,
            @Nullable LocalDate lastSessionOn,
            @Nullable String notDue) {}

    record Unfinished(SessionHeading heading, @Nullable String notContinuable) {}

    record Led(
            SessionStatus status,
            boolean own,
            List<ChannelView> channels,
            Mechanism mechanism,
            Map<String, Integer> watchdogPositions,
            @Nullable Fitting lastFitting) {}

    /** {@code place} is x and y on a head of radius 1 seen from above, nose up; it is empty for EMG. */
    record ChannelView(QualityMeter.Reading reading, boolean control, List<Double> place) {}

    State seenBy(StationApi.@Nullable Therapist therapist) throws IOException {
        Optional<Desk.Open> open = desk.open();
        Led led = open.map(session -> led(session, therapist)).orElse(null);
        Optional<SessionJournal.Entry> entry = station.store().journal().entry();
        Optional<SessionHeading> heading =
                open.map(session -> session.parts().heading()).or(() -> entry.map(SessionJournal.Entry::heading));
        boolean involved = therapist != null
                && heading.filter(session -> Desk.mayClose(therapist, session)).isPresent();
        String blocked = station.whyUnfitForAHand(rig).orElse(null);
        List<Listed> participants = List.of();
        Unfinished unfinished = null;
        if (therapist != null && heading.isPresent() && !involved) {
            blocked = "A session of study " + heading.get().study()
                    + " is open. One of that study's therapists must close it.";
        } else if (therapist != null && open.isEmpty()) {
            try {
                unfinished = entry.map(left -> new Unfinished(
                                left.heading(),
                                desk.whyNotContinuable(therapist, left).orElse(null)))
                        .orElse(null);
                Map<UUID, Instant> lastSessions =
                        station.store().lastSessions(rig.source().origin());
                participants = desk.participantsOf(therapist).stream()
                        .map(enrolment -> listed(enrolment, lastSessions))
                        .toList();
            } catch (BadInputException noRoster) {
                blocked = noRoster.getMessage();
                unfinished = heading.map(left -> new Unfinished(left, noRoster.getMessage()))
                        .orElse(null);
            }
        }
        return new State(
                station.uplink().requireIdentity().toString(),
                rig.source().origin(),
                rig.deviceDescription(),
                rig.hasRealDevice(),
                led != null && led.status().armed() && led.status().phase() != Phase.ENDED,
                screen.open(),
                link(therapist != null),
                therapist == null ? null : therapist.username(),
                blocked,
                involved && open.isEmpty() ? station.store().recoveryNotices() : List.of(),
                participants,
                unfinished,
                involved ? led : null,
                involved ? heading.map(station.store().journal()::remarksOn).orElse(null) : null);
    }

    private static Led led(Desk.Open open, StationApi.@Nullable Therapist viewer) {
        SessionParts parts = open.parts();
        Map.Entry<SessionStatus, List<QualityMeter.Reading>> now =
                open.loop().call(session -> Map.entry(session.status(), session.readings()));
        List<ChannelView> channels = now.getValue().stream()
                .map(reading -> new ChannelView(
                        reading,
                        parts.wiring().controlChannels().contains(reading.channel()),
                        placeOf(reading.channel())))
                .toList();
        return new Led(
                now.getKey(),
                viewer != null && open.ledBy(viewer),
                channels,
                parts.mechanism(),
                parts.watchdogPositions(),
                open.lastFitting());
    }

    private static List<Double> placeOf(String channel) {
        return Electrodes.find(channel)
                .map(Electrodes.Electrode::position)
                .map(at -> {
                    double radius = at.angleTo(Position.at(0, 0)) / (Math.PI / 2);
                    double azimuth = Math.atan2(at.x(), at.y());
                    return List.of(radius * Math.sin(azimuth), radius * Math.cos(azimuth));
                })
                .orElse(List.of());
    }

    private Listed listed(Enrolment enrolment, Map<UUID, Instant> lastSessions) {
        StationApi.Roster.Participant participant = enrolment.participant();
        return new Listed(
                enrolment.study().code(),
                participant.code(),
                participant.impairedHand(),
                participant.sessionsLeft(),
                participant.lastSessionOn(),
                station.whyNotDue(enrolment, lastSessions).orElse(null));
    }

    private Link link(boolean signedIn) throws IOException {
        Instant now = station.clock().instant();
        List<Outbox.Item> items = station.store().outbox().items();
        RosterAge age = station.uplink()
                .cachedRoster()
                .map(roster -> new RosterAge(
                        Duration.between(roster.fetchedAt(), now).toSeconds(),
                                Duration.between(now, roster.expiresAt()).toSeconds(),
                        roster.validAt(now), roster.clockLead().toSeconds()))
                .orElse(null);
        return new Link(
                items.size(),
                signedIn ? SyncResult.refusalsAmong(items) : List.of(),
                sync.trouble().orElse(null),
                age);
    }
}
