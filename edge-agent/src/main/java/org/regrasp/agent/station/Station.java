package org.regrasp.agent.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.store.Remarks;
import org.regrasp.agent.store.SessionJournal;
import org.regrasp.agent.store.StationStore;
import org.regrasp.agent.uplink.Uplink;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.exchange.RigCheckReport;
import org.regrasp.signal.exchange.StationApi;
import org.regrasp.signal.run.Origin;

/** A station's folder and its link to the server, and the rules on who may have a session. */
public record Station(StationStore store, Uplink uplink, Clock clock) implements AutoCloseable {
    public static final Duration CHECK_LASTS = Duration.ofDays(30);

    public static Station open(Path folder, Clock clock) throws IOException {
        StationStore store = StationStore.open(folder);
        try {
            return new Station(store, new Uplink(store, clock, Uplink.USUAL_PATIENCE), clock);
        } catch (RuntimeException damaged) {
            store.close();
            throw damaged;
        }
    }

    /** Why this participant cannot have a dry run today, if they cannot. */
    public Optional<String> whyNotDue(Enrolment enrolment) {
        return whyNotDue(enrolment, store.lastSessions(Origin.SIMULATED));
    }

    /** Why this participant cannot have a session today, after those of {@link StationStore#lastSessions}. */
    public Optional<String> whyNotDue(Enrolment enrolment, Map<UUID, Instant> lastSessions) {
        ZoneId zone = ZoneId.of(uplink.validRoster().timeZone());
        LocalDate today = LocalDate.ofInstant(clock.instant(), zone);
        StationApi.Roster.Participant participant = enrolment.participant();
        // The server may not have heard yet of a session that this station ran today.
        boolean seenToday = Optional.ofNullable(lastSessions.get(participant.id()))
                .filter(at -> LocalDate.ofInstant(at, zone).equals(today))
                .isPresent();
        if (participant.isDueOn(today) && !seenToday) {
            return Optional.empty();
        } else if (today.isBefore(participant.firstDay())) {
            return Optional.of("their therapy begins on " + participant.firstDay());
        } else if (today.isAfter(participant.lastDay())) {
            return Optional.of("their therapy ended on " + participant.lastDay());
        }
        return Optional.of(
                participant.sessionsLeft() > 0 ? "they have had a session today" : "they have had all their sessions");
    }

    /** For a dry run. */
    public Enrolment findDue(String study, String participant) {
        return findDue(study, participant, Origin.SIMULATED);
    }

    public Enrolment findDue(String study, String participant, Origin origin) {
        Enrolment enrolment = Enrolment.find(uplink.validRoster(), study, participant);
        whyNotDue(enrolment, store.lastSessions(origin)).ifPresent(reason -> {
            throw new BadInputException(enrolment.participant().code() + " is not due: " + reason + ".");
        });
        return enrolment;
    }

    /** The last check, if it was of this very rig, passed, and is recent. */
    public Optional<RigCheckReport> passedCheck(Rig rig) {
        return store.lastCheck().filter(check -> flawOf(check, rig).isEmpty());
    }

    /** Why no hand may go into this rig's device, if none may. Only a check shows that the board's watchdog works. */
    public Optional<String> whyUnfitForAHand(Rig rig) {
        if (!rig.hasRealDevice()) {
            return Optional.empty();
        }
        return store.lastCheck()
                .map(check -> flawOf(check, rig))
                .orElse(Optional.of("This rig has never been checked."))
                .map(flaw -> flaw + " Stop the agent, take any hand out of the device, and run: regrasp station check");
    }

    /** Ends the journal's session without the participant's ratings. */
    public void closeWithoutRatings(SessionJournal.Entry entry, Instant at) throws IOException {
        store.closeSession(entry.report(Remarks.NONE), at);
    }

    @Override
    public void close() throws IOException {
        uplink.close();
        store.close();
    }

    private Optional<String> flawOf(RigCheckReport check, Rig rig) {
        Duration age = Duration.between(check.at(), clock.instant());
        if (!check.rig().equals(rig.digest())) {
            return Optional.of("The rig's settings have changed since its last check.");
        } else if (!check.passed()) {
            return Optional.of("This rig failed its last check.");
        } else if (age.toMinutes() < -5) {
            return Optional.of("This rig's check is dated in the future, so a clock is wrong.");
        }
        return age.compareTo(CHECK_LASTS) > 0
                ? Optional.of("This rig's check is more than " + CHECK_LASTS.toDays() + " days old.")
                : Optional.empty();
    }
}
