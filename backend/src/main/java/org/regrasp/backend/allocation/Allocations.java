package org.regrasp.backend.allocation;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Secrets;
import org.regrasp.backend.lock.Locks;
import org.regrasp.backend.participant.Baseline;
import org.regrasp.backend.participant.Eligibility;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.participant.Standing;
import org.regrasp.backend.participant.Step;
import org.regrasp.backend.study.Protocol;
import org.regrasp.backend.study.Protocols;
import org.regrasp.backend.study.Randomisation;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Sha256;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Allocates participants, once each, and lets an auditor repeat every draw. */
@Service
@Transactional
public class Allocations {
    /** {@code arm} is null for a blinded reader. */
    public record Line(
            int number,
            String participant,
            List<String> levels,
            @Nullable String arm,
            Instant at,
            boolean reproduced) {}

    /**
     * The allocations at the reader's sites, drawn again from the seed.
     *
     * @param seed shown only once enrolment is closed, and to unblinded readers, since it foretells every allocation
     */
    public record Replay(
            List<Line> lines,
            @Nullable String seedDigest,
            @Nullable String seed,
            @Nullable Randomisation settings) {}

    private record Stored(int number, String participant, UUID siteId, List<String> levels, String arm, Instant at) {}

    private final JdbcClient db;
    private final Guard guard;
    private final Roll roll;
    private final Protocols protocols;
    private final AuditTrail audit;
    private final Secrets secrets;
    private final Clock clock;
    private final Locks locks;

    Allocations(
            JdbcClient db,
            Guard guard,
            Roll roll,
            Protocols protocols,
            AuditTrail audit,
            Secrets secrets,
            Clock clock,
            Locks locks) {
        this.locks = locks;
        this.db = db;
        this.guard = guard;
        this.roll = roll;
        this.protocols = protocols;
        this.audit = audit;
        this.secrets = secrets;
        this.clock = clock;
    }

    public void allocate(Actor actor, ParticipantKey key) {
        Subject subject = guard.lockParticipant(actor, key, Permission.ENROL);
        locks.requireOpen(subject);
        BadInputException.require(protocols.lock(subject.studyId()), "Enrolment is closed.");
        Protocols.Version version = protocols.inForce(subject.studyId(), subject.site());
        Protocol protocol = version.protocol();
        Standing standing = roll.get(subject).standing();
        LocalDate today = subject.site().today(clock);
        roll.append(actor, subject, today, new Step.Allocated());
        standing.requireCurrentConsent(protocol);
        Eligibility.of(protocol, standing).requireMet();

        Sequence sequence = new Sequence(
                seed(subject.studyId()).orElseGet(() -> newSeed(actor, subject.studyId())),
                protocol.randomisation(),
                protocol.arms());
        List<Stored> earlier = stored(subject.studyId());
        earlier.forEach(allocation -> sequence.next(allocation.levels()));
        List<String> levels = protocol.randomisation().factors().stream()
                .map(factor -> factor.keyword() + "="
                        + level(factor, subject.site(), standing.baseline().orElseThrow(), today))
                .toList();
        String arm = sequence.next(levels);
        db.sql("insert into allocation values (?, ?, ?, ?, ?, ?, ?)")
                .params(
                        subject.id(),
                        subject.studyId(),
                        earlier.size() + 1,
                        levels.toArray(String[]::new),
                        arm,
                        version.number(),
                        Rows.stamp(clock.instant()))
                .update();
        audit.record(
                actor,
                Change.of("arm-allocated", "Allocation " + (earlier.size() + 1))
                        .about(subject)
                        .to(arm)
                        .revealing(Change.Reveals.ARM));
    }

    public Replay replay(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.AUDIT_ALLOCATION);
        Optional<String> seed = seed(scope.studyId());
        if (seed.isEmpty()) {
            return new Replay(List.of(), null, null, null);
        }
        Protocol protocol = protocols.leading(scope.studyId()).protocol();
        Sequence sequence = new Sequence(seed.get(), protocol.randomisation(), protocol.arms());
        boolean unblinded = scope.clearance().seesArms();
        List<Line> lines = new ArrayList<>();
        for (Stored allocation : stored(scope.studyId())) {
            boolean reproduced = sequence.next(allocation.levels()).equals(allocation.arm());
            if (scope.clearance().may(Permission.AUDIT_ALLOCATION, allocation.siteId())) {
                lines.add(new Line(
                        allocation.number(),
                        allocation.participant(),
                        allocation.levels(),
                        unblinded ? allocation.arm() : null,
                        allocation.at(),
                        reproduced));
            }
        }
        boolean open = unblinded
                && scope.clearance().mayEverywhere(Permission.AUDIT_ALLOCATION)
                && !protocols.enrolling(scope.studyId());
        audit.record(
                actor,
                Change.of(open ? "allocation-seed-read" : "allocations-replayed", study.code())
                        .in(scope.studyId(), null));
        return new Replay(
                lines, Sha256.of(seed.get()), open ? seed.get() : null, open ? protocol.randomisation() : null);
    }

    private static String level(Randomisation.Factor factor, Site site, Baseline baseline, LocalDate today) {
        return switch (factor) {
            case SITE -> site.code();
            case SEX -> baseline.sex().keyword();
            case IMPAIRED_SIDE -> baseline.impairedHand().keyword();
            case STROKE_TYPE -> baseline.strokeType().keyword();
            case AGE_65_OR_MORE -> baseline.age() >= 65 ? "yes" : "no";
            case A_YEAR_SINCE_STROKE -> baseline.monthsSinceStroke(today) >= 12 ? "yes" : "no";
        };
    }

    private Optional<String> seed(UUID studyId) {
        return db.sql("select seed from allocation_seed where study_id = ?")
                .param(studyId)
                .query((row, _) -> row.getString("seed"))
                .optional();
    }

    /** Its digest goes into the trail, so that nobody can later swap the seed for one that suits them. */
    private String newSeed(Actor actor, UUID studyId) {
        String seed = secrets.next();
        db.sql("insert into allocation_seed values (?, ?)")
                .params(studyId, seed)
                .update();
        audit.record(
                actor,
                Change.of("allocation-seed-made", "SHA-256 of the seed")
                        .in(studyId, null)
                        .to(Sha256.of(seed)));
        return seed;
    }

    private List<Stored> stored(UUID studyId) {
        return db.sql("select a.*, p.code, p.site_id from allocation a join participant p on p.id = a.participant_id"
                        + " where a.study_id = ? order by number")
                .param(studyId)
                .query((row, _) -> new Stored(
                        row.getInt("number"),
                        row.getString("code"),
                        Rows.id(row, "site_id"),
                        Rows.texts(row, "levels"),
                        row.getString("arm"),
                        Rows.moment(row, "allocated_at")))
                .list();
    }
}
