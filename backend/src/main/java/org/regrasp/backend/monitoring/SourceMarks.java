package org.regrasp.backend.monitoring;

import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.BadInputException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** A monitor's marks that values agree with their sources. A mark holds for one revision, so any change makes it lapse. */
@Service
@Transactional
public class SourceMarks {
    private final JdbcClient db;
    private final Guard guard;
    private final DataValues values;
    private final MarkLedger ledger;
    private final Discretion discretion;
    private final AuditTrail audit;
    private final Clock clock;

    SourceMarks(
            JdbcClient db,
            Guard guard,
            DataValues values,
            MarkLedger ledger,
            Discretion discretion,
            AuditTrail audit,
            Clock clock) {
        this.db = db;
        this.guard = guard;
        this.values = values;
        this.ledger = ledger;
        this.discretion = discretion;
        this.audit = audit;
        this.clock = clock;
    }

    @Transactional(readOnly = true)
    public Coverage coverage(Actor actor, StudyKey study) {
        return ledger.coverage(guard.study(actor, study, Permission.RAISE_QUERIES));
    }

    public Mark verify(Actor actor, StudyKey study, Target target, int seenRevision, String note) {
        Scope scope = guard.study(actor, study, Permission.VERIFY_SOURCE);
        DataValue value = values.get(actor, scope, target, Permission.VERIFY_SOURCE);
        if (value.revision() != seenRevision) {
            throw new ConflictException(
                    value.title() + " has changed since you opened it, so it was not marked. Look at it again.");
        }
        BadInputException.require(
                value.verifiable(), value.title() + " is not final yet, so there is nothing to verify.");
        Optional<Mark> before = lockedMark(scope, value);
        BadInputException.require(
                before.filter(mark -> mark.state() == Mark.State.VERIFIED).isEmpty(),
                value.title() + " is verified already.");
        return add(actor, scope, value, before.orElse(null), true, Typed.optionalText(note, "The note"));
    }

    /** For a mark that was set by mistake. */
    public Mark withdraw(Actor actor, StudyKey study, Target target, String reason) {
        Scope scope = guard.study(actor, study, Permission.VERIFY_SOURCE);
        DataValue value = values.get(actor, scope, target, Permission.VERIFY_SOURCE);
        Mark before = lockedMark(scope, value)
                .filter(mark -> mark.state() != Mark.State.WITHDRAWN)
                .orElseThrow(() -> new BadInputException(value.title() + " has no mark to withdraw."));
        return add(actor, scope, value, before, false, Typed.text(reason, "The reason"));
    }

    private Optional<Mark> lockedMark(Scope scope, DataValue value) {
        db.sql("select pg_advisory_xact_lock(hashtextextended(?, 0))")
                .param("source mark " + value.holderId())
                .query()
                .listOfRows();
        return ledger.on(scope.clearance(), value);
    }

    private Mark add(Actor actor, Scope scope, DataValue value, @Nullable Mark before, boolean verified, String note) {
        discretion.require(scope.clearance(), value.audience(), note);
        db.sql("""
                insert into source_mark
                select :holder, :kind, :key, coalesce(max(number), 0) + 1, :study, :site, :participant::uuid,
                    :label, :audience, :revision, :verified, :note, :by, :at
                from source_mark where holder_id = :holder and kind = :kind and key = :key
                """)
                .param("holder", value.holderId())
                .param("kind", value.target().kind().keyword())
                .param("key", value.target().key())
                .param("study", scope.studyId())
                .param("site", value.site().id())
                .param("participant", value.participantId())
                .param("label", value.title())
                .param("audience", value.audience().keyword())
                .param("revision", value.revision())
                .param("verified", verified)
                .param("note", note)
                .param("by", actor.username())
                .param("at", Rows.stamp(clock.instant()))
                .update();
        Change change = Change.of(verified ? "source-verified" : "source-mark-withdrawn", value.title())
                .about(scope.studyId(), value.site().id(), value.participantId())
                .from(
                        before == null || before.state() == Mark.State.WITHDRAWN
                                ? null
                                : "Revision " + before.revision() + " verified")
                .to(verified ? "Revision " + value.revision() + " verified: " + value.brief() : null)
                .because(note)
                .revealing(value.audience().reveals());
        audit.record(actor, change);
        return ledger.on(scope.clearance(), value).orElseThrow();
    }
}
