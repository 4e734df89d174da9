package org.regrasp.backend.participant;

import static java.util.Objects.requireNonNull;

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
import java.util.stream.Collectors;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.ParticipantCache;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Typed;
import org.regrasp.backend.study.Protocols;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads and extends participants' histories for other areas, which must have asked the guard. */
@Component
public class Roll {
    private final JdbcClient db;
    private final AuditTrail audit;
    private final Protocols protocols;
    private final Clock clock;
    private final ParticipantCache<List<Enrolment.Entry>> histories;

    Roll(JdbcClient db, AuditTrail audit, Protocols protocols, Clock clock) {
        this.db = db;
        this.audit = audit;
        this.protocols = protocols;
        this.clock = clock;
        histories = new ParticipantCache<>(
                db,
                ParticipantCache.Topic.STEPS,
                ids -> where("p.id = any(?)", (Object) ids).stream()
                        .collect(Collectors.toMap(Enrolment::id, enrolment -> new History(enrolment.history()))));
    }

    /** By code, and as far as the scope's reader may know them. */
    public List<Enrolment> of(Scope scope) {
        Map<UUID, Site> sites = scope.sites().stream().collect(Collectors.toMap(Site::id, site -> site));
        Set<UUID> seenWhole = Set.of(scope.where(Permission.VIEW_THERAPY).siteIds());
        return histories.at(scope.studyId(), scope.siteIds()).stream()
                .map(person -> new Enrolment(
                        person.id(),
                        person.code(),
                        scope.studyId(),
                        requireNonNull(sites.get(person.siteId())),
                        person.value()))
                .map(enrolment ->
                        seenWhole.contains(enrolment.site().id()) ? enrolment : enrolment.seenWith(scope.clearance()))
                .toList();
    }

    /** Whole: pass it through {@link Enrolment#seenWith} before showing it. */
    public Enrolment get(Subject subject) {
        return find(subject.id()).orElseThrow();
    }

    public Optional<Enrolment> find(UUID id) {
        return where("p.id = ?", id).stream().findFirst();
    }

    public List<Enrolment> atSite(UUID studyId, UUID siteId) {
        return where("p.study_id = ? and p.site_id = ?", studyId, siteId);
    }

    public Subject addHistorical(Actor actor, Scope scope, Site site, String code) {
        BadInputException.require(
                protocols.inForce(scope.studyId(), site).protocol().details().historicalValues(),
                "This study's protocol does not allow historical values.");
        Subject subject = add(scope, site, code);
        append(actor, subject, site.today(clock), new Step.Imported());
        return subject;
    }

    /** The caller holds the participant's lock. */
    public void append(Actor actor, Subject subject, LocalDate on, Step step) {
        BadInputException.require(!on.isAfter(subject.site().today(clock)), "The date lies in the future.");
        List<Enrolment.Entry> history =
                find(subject.id()).map(Enrolment::history).orElse(List.of());
        Standing before = History.of(history).standing();
        before.after(on, step);
        db.sql("insert into participant_step values (?, ?, ?, ?, ?::jsonb, ?, ?, ?)")
                .params(
                        subject.id(),
                        history.size() + 1,
                        Step.VERSION,
                        on,
                        Json.write(step),
                        protocols.inForce(subject.studyId(), subject.site()).number(),
                        actor.username(),
                        Rows.stamp(clock.instant()))
                .update();
        boolean replaces = step instanceof Step.Screened || step instanceof Step.BaselineTaken;
        audit.record(
                actor,
                Change.of("participant-step-recorded", step.title() + " on " + on)
                        .about(subject)
                        .revealing(revealedBy(step))
                        .from(
                                replaces
                                        ? before.latest(step.getClass())
                                                .map(Standing.Dated::step)
                                                .orElse(null)
                                        : null)
                        .to(step)
                        .because(step.reason()));
    }

    Subject add(Scope scope, Site site, String typedCode) {
        Subject subject = new Subject(
                UUID.randomUUID(),
                scope.clearance().study().participant(Typed.code(typedCode, "The participant's code")),
                site,
                scope.clearance());
        int added = db.sql("insert into participant values (?, ?, ?, ?) on conflict do nothing")
                .params(subject.id(), scope.studyId(), site.id(), subject.key().code())
                .update();
        BadInputException.require(added == 1, "The code " + subject.key().code() + " is taken in this study.");
        return subject;
    }

    static Change.Reveals revealedBy(Step step) {
        return step instanceof Step.Departed ? Change.Reveals.THERAPY : Change.Reveals.NOTHING;
    }

    private List<Enrolment> where(String condition, Object... values) {
        Map<UUID, Enrolment> found = new LinkedHashMap<>();
        db.sql("""
                select p.id as participant, p.code as participant_code, p.study_id, site.*, s.*, r.reason as retraction
                from participant p join site on site.id = p.site_id join participant_step s on s.participant_id = p.id
                left join step_retraction r on r.participant_id = p.id and r.number = s.number
                where %s order by lower(p.code), s.number
                """.formatted(condition)).params(values).query((ResultSet row) -> {
            Rows.requireKnownFormat(row, Step.VERSION, "A participant's step");
            Enrolment enrolment = found.get(Rows.id(row, "participant"));
            if (enrolment == null) {
                enrolment = new Enrolment(
                        Rows.id(row, "participant"),
                        row.getString("participant_code"),
                        Rows.id(row, "study_id"),
                        Site.from(row),
                        new ArrayList<>());
                found.put(enrolment.id(), enrolment);
            }
            enrolment
                    .history()
                    .add(new Enrolment.Entry(
                            row.getInt("number"),
                            Rows.date(row, "happened_on"),
                            Rows.json(row, "content", Step.class),
                            row.getInt("protocol_version"),
                            row.getString("recorded_by"),
                            Rows.moment(row, "recorded_at"),
                            row.getString("retraction")));
        });
        return List.copyOf(found.values());
    }
}
