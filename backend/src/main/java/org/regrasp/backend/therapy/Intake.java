package org.regrasp.backend.therapy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.common.Turns;
import org.regrasp.backend.common.Typed;
import org.regrasp.backend.lock.Lock;
import org.regrasp.backend.lock.Locks;
import org.regrasp.backend.participant.Departure;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.participant.Step;
import org.regrasp.backend.recording.RecordingStore;
import org.regrasp.backend.recording.Uploads;
import org.regrasp.backend.station.Caller;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.exchange.StationApi;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.run.SessionHeading;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Checks what a station sends against its site's participants, and stores it once, or keeps it aside if it comes too late. */
@Component
public class Intake {
    private static final Duration CLOCK_SLACK = Duration.ofDays(1);

    private static final int STORED_AT_ONCE = 3;

    private final Turns unpacking = Turns.onHalfTheProcessors();
    private final Turns storing = new Turns(STORED_AT_ONCE);

    private final JdbcClient db;
    private final TransactionTemplate transaction;
    private final Roll roll;
    private final Locks locks;
    private final Uploads uploads;
    private final RecordingStore store;
    private final Filing filing;
    private final HeldRows held;
    private final Clock clock;

    Intake(
            JdbcClient db,
            TransactionTemplate transaction,
            Roll roll,
            Locks locks,
            Uploads uploads,
            RecordingStore store,
            Filing filing,
            HeldRows held,
            Clock clock) {
        this.db = db;
        this.transaction = transaction;
        this.roll = roll;
        this.locks = locks;
        this.uploads = uploads;
        this.store = store;
        this.filing = filing;
        this.held = held;
        this.clock = clock;
    }

    public StationApi.Receipt receiveRun(Caller station, String sha256, long offset, long length, InputStream rest)
            throws IOException {
        Path archive = uploads.complete(station.id(), sha256, offset, length, rest);
        try {
            RunRecord run = unpacking.take(() -> store.read(archive, folder -> {
                RunRecord record = folder.record();
                folder.recording(record).close();
                return record;
            }));
            return storing.take(
                    () -> requireNonNull(transaction.execute(_ -> store(station, run, archive, sha256, length))));
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        } finally {
            Files.deleteIfExists(archive);
        }
    }

    /** The first report of a session stands. */
    public void receiveReport(Caller station, SessionReport report) {
        transaction.executeWithoutResult(_ -> {
            Delivery delivery = checked(station, report.session());
            boolean known = db.sql("""
                    select exists (select from therapy_session where id = :id and report is not null)
                        or exists (select from held_arrival where session_id = :id and report is not null)
                    """)
                    .param("id", report.session().id())
                    .query(Boolean.class)
                    .single();
            if (!known) {
                lateness(delivery.participant())
                        .ifPresentOrElse(
                                cause -> held.hold(delivery, cause, report), () -> filing.report(delivery, report));
            }
        });
    }

    private StationApi.Receipt store(Caller station, RunRecord run, Path archive, String sha256, long bytes) {
        Delivery delivery = checked(station, run.session());
        Typed.name(run.software(), "The software version");
        List<String> earlier = db.sql("""
                select sha256 from run where id = :id or (session_id = :session and number = :number)
                union select sha256 from held_arrival where id = :id or (session_id = :session and run_number = :number)
                """)
                .param("id", run.id())
                .param("session", run.session().id())
                .param("number", run.number())
                .query((row, _) -> row.getString("sha256"))
                .list();
        BadInputException.require(earlier.stream().allMatch(sha256::equals), Filing.otherContent(run));
        if (earlier.isEmpty()) {
            lateness(delivery.participant())
                    .ifPresentOrElse(
                            cause -> held.hold(delivery, cause, run, sha256, bytes),
                            () -> filing.run(delivery, run, sha256, bytes));
        }
        try {
            // Before the commit, so that no row ever names a recording that is not on the disk.
            if (earlier.isEmpty() || !store.holdsIntact(sha256)) {
                store.keep(archive, sha256);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return new StationApi.Receipt(run.id(), run.session().id(), sha256, !earlier.isEmpty());
    }

    private Optional<HeldArrival.Cause> lateness(Enrolment participant) {
        locks.steady(participant.studyId());
        if (participant.standing().departure(Departure.WITHDREW).isPresent()) {
            return Optional.of(HeldArrival.Cause.WITHDRAWN);
        }
        return locks.inForce(participant.studyId(), new UUID[] {participant.id()})
                .over(participant.id())
                .map(lock -> lock.level() == Lock.Level.STUDY
                        ? HeldArrival.Cause.STUDY_LOCKED
                        : HeldArrival.Cause.PARTICIPANT_LOCKED);
    }

    private Delivery checked(Caller station, SessionHeading heading) {
        Site site = station.site();
        BadInputException.require(
                heading.startedAt().isBefore(clock.instant().plus(CLOCK_SLACK))
                        && heading.startedAt().isAfter(Instant.EPOCH),
                "The session is dated " + heading.startedAt() + ". Check the station's clock.");
        LocalDate day = LocalDate.ofInstant(heading.startedAt(), site.zone());
        // Until the transaction ends, so that neither a withdrawal nor a twin of this upload slips in between.
        db.sql("select from participant where id = ? for no key update")
                .param(heading.participantId())
                .query()
                .listOfRows();
        Enrolment participant = roll.find(heading.participantId())
                .filter(found -> heading.site().equals(site.code())
                        && found.code().equals(heading.participant())
                        && attended(found, site, day))
                .orElseThrow(() -> new BadInputException("The session is of " + Texts.quoted(heading.participant())
                        + " at site " + Texts.quoted(heading.site())
                        + ", who is no participant of this station's site, " + site.code() + "."));
        BadInputException.require(
                participant
                        .standing()
                        .allocatedOn()
                        .filter(first -> !day.isBefore(first))
                        .isPresent(),
                "The session is dated " + day + ", when " + participant.code() + " had not been allocated.");
        filing.requireOneHeading(heading);
        return new Delivery(station, participant, clock.instant());
    }

    /** A station that works offline learns of a transfer only with its next roster, so its last day or two still count. */
    private static boolean attended(Enrolment participant, Site site, LocalDate day) {
        return participant.site().equals(site)
                || participant
                        .standing()
                        .all(Step.Transferred.class)
                        .anyMatch(moved -> moved.step().fromSite().equals(site.code())
                                && !day.isAfter(moved.on().plusDays(2)));
    }
}
