package org.regrasp.backend.safety;

import java.sql.ResultSet;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.common.Memory;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.lock.Locked;
import org.regrasp.backend.lock.Locks;
import org.regrasp.backend.study.Protocols;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Stores safety records and their revisions, each with its audit entry. Callers must have asked the guard. */
@Component
class SafetyRows {
    private final JdbcClient db;
    private final Protocols protocols;
    private final AuditTrail audit;
    private final Clock clock;
    private final Locks locks;
    private final Memory<String, Dossier> parsed = new Memory<>();

    SafetyRows(JdbcClient db, Protocols protocols, AuditTrail audit, Clock clock, Locks locks) {
        this.locks = locks;
        this.db = db;
        this.protocols = protocols;
        this.audit = audit;
        this.clock = clock;
    }

    /** Newest first. */
    List<SafetyFile> of(Scope scope) {
        return where("r.study_id = ? and site.id = any(?)", scope.studyId(), scope.siteIds());
    }

    List<SafetyFile> of(Subject subject) {
        return where("r.participant_id = ?", subject.id());
    }

    /** Holds the record until the transaction ends, and refuses an editor who has not seen its newest revision. */
    SafetyFile lock(Scope scope, SafetyFile seen) {
        db.sql("select id from safety_record where id = ? and study_id = ? for no key update")
                .params(seen.id(), scope.studyId())
                .query()
                .listOfRows();
        SafetyFile file = where(
                        "r.id = ? and r.study_id = ? and site.id = any(?)", seen.id(), scope.studyId(), scope.siteIds())
                .stream()
                .findFirst()
                .orElseThrow(() -> new NotFoundException("That safety record"));
        if (file.revisions().size() != seen.revisions().size()) {
            throw new ConflictException(file.revisions().getLast().recordedBy() + " has changed " + file.reference()
                    + " meanwhile, so nothing was saved. Reload the page to see their change, then make yours again.");
        }
        BadInputException.require(
                !file.dossier().voided(), file.reference() + " has been voided. Enter a new record instead.");
        return file;
    }

    SafetyFile add(Actor actor, UUID studyId, Site site, @Nullable UUID participantId, Facts facts) {
        // The study's lock keeps two sites from taking the same number.
        protocols.lock(studyId);
        UUID id = UUID.randomUUID();
        int number = db.sql("""
                        insert into safety_record
                        select :id, :study, :site, :participant::uuid, :kind, coalesce(max(number), 0) + 1
                        from safety_record where study_id = :study and kind = :kind returning number
                        """)
                .param("id", id)
                .param("study", studyId)
                .param("site", site.id())
                .param("participant", participantId)
                .param("kind", facts.kind().keyword())
                .query((row, _) -> row.getInt("number"))
                .single();
        SafetyFile empty = new SafetyFile(
                id, facts.kind().reference(number), participantId, null, site, site.today(clock), List.of());
        return revise(
                actor,
                studyId,
                empty,
                Revision.Action.ENTERED,
                Dossier.of(facts, protocolAt(studyId, site).protocol().clocks()),
                "");
    }

    SafetyFile revise(Actor actor, UUID studyId, SafetyFile file, Revision.Action action, Dossier next, String reason) {
        Dossier before = file.revisions().isEmpty() ? null : file.dossier();
        BadInputException.require(!next.equals(before), "Nothing was changed.");
        locks.steady(studyId);
        Locked locked =
                locks.inForce(studyId, Stream.ofNullable(file.participantId()).toArray(UUID[]::new));
        UnderLock.requireAllowed(locked, file, action, next);
        // A date that a site further east entered can lie ahead of the participant's new site.
        Set<LocalDate> accepted = before == null ? Set.of() : before.dates().collect(Collectors.toSet());
        next.dates()
                .forEach(date -> BadInputException.require(
                        !date.isAfter(file.today()) || accepted.contains(date),
                        "The date " + date + " lies in the future."));
        Deadline.requireInOrder(next);
        db.sql("insert into safety_revision values (?, ?, ?, ?::jsonb, ?, ?, ?, ?)")
                .params(file.id(), file.revisions().size() + 1, action.keyword(), Json.write(next), reason)
                .params(protocolAt(studyId, file.site()).number(), actor.username(), Rows.stamp(clock.instant()))
                .update();
        List<Wording.Difference> changes = Wording.between(before, next);
        Change change = Change.of(next.facts().kind().keyword() + "-" + action.keyword(), file.reference());
        audit.record(
                actor,
                change.about(studyId, file.site().id(), file.participantId())
                        .from(side(changes, Wording.Difference::before))
                        .to(side(changes, Wording.Difference::after))
                        .because(reason)
                        .revealing(Change.Reveals.THERAPY));
        return where("r.id = ?", file.id()).getFirst();
    }

    /** A device can fail at a site that is still waiting for its protocol. */
    Protocols.Version protocolAt(UUID studyId, Site site) {
        return Optional.ofNullable(protocols.bySite(studyId).get(site.id()))
                .orElseGet(() -> protocols.leading(studyId));
    }

    private static @Nullable Map<String, String> side(
            List<Wording.Difference> changes, Function<Wording.Difference, String> value) {
        Map<String, String> values = new LinkedHashMap<>();
        changes.forEach(change -> values.put(change.label(), value.apply(change)));
        values.values().removeIf(String::isEmpty);
        return values.isEmpty() ? null : values;
    }

    private List<SafetyFile> where(String condition, Object... values) {
        Map<String, Dossier> dossiers = parsed.recall();
        Map<UUID, SafetyFile> found = new LinkedHashMap<>();
        db.sql("""
                select v.*, r.kind, r.number, r.participant_id, p.code as participant, site.*
                from safety_record r left join participant p on p.id = r.participant_id
                join site on site.id = coalesce(p.site_id, r.site_id) join safety_revision v on v.record_id = r.id
                where %s order by min(v.recorded_at) over (partition by r.id) desc, r.number desc, r.kind, v.revision
                """.formatted(condition)).params(values).query((ResultSet row) -> {
            UUID id = Rows.id(row, "record_id");
            SafetyFile file = found.get(id);
            if (file == null) {
                Site site = Site.from(row);
                String reference = Rows.keyword(row, "kind", RecordKind.class).reference(row.getInt("number"));
                file = new SafetyFile(
                        id,
                        reference,
                        Rows.id(row, "participant_id"),
                        row.getString("participant"),
                        site,
                        site.today(clock),
                        new ArrayList<>());
                found.put(id, file);
            }
            file.revisions().add(Revision.from(row, dossiers.computeIfAbsent(row.getString("content"), Dossier::read)));
        });
        return List.copyOf(found.values());
    }
}
