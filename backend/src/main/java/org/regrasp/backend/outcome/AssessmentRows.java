package org.regrasp.backend.outcome;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.lock.Locked;
import org.regrasp.backend.lock.Locks;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.study.Protocols;
import org.regrasp.signal.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads and adds revisions. Whoever adds one holds the participant's row, and has steadied the locks before reading the casebook. */
@Component
class AssessmentRows {
    private static final int FORMAT_VERSION = 1;

    /** A revision to add. */
    record Entry(
            Revision.State state,
            @Nullable LocalDate on,
            @Nullable Result result,
            String reason,
            boolean imported) {}

    private record Content(@Nullable Result result, boolean imported) {}

    private record Audited(
            Revision.State state,
            @Nullable String date,
            @Nullable Double score,
            @Nullable Result result,
            boolean imported) {}

    private final JdbcClient db;
    private final AuditTrail audit;
    private final Protocols protocols;
    private final Clock clock;
    private final Locks locks;

    AssessmentRows(JdbcClient db, AuditTrail audit, Protocols protocols, Clock clock, Locks locks) {
        this.locks = locks;
        this.db = db;
        this.audit = audit;
        this.protocols = protocols;
        this.clock = clock;
    }

    /** By participant id; all are of one study. */
    Map<UUID, Casebook> casebooks(UUID studyId, Collection<Enrolment> enrolments) {
        Map<UUID, Map<Slot, List<Revision>>> histories = new HashMap<>();
        UUID[] ids = enrolments.stream().map(Enrolment::id).toArray(UUID[]::new);
        Locked locked = locks.inForce(studyId, ids);
        db.sql("select * from assessment where participant_id = any(?) order by visit, measure, revision")
                .param(ids)
                .query((ResultSet row) -> {
                    histories
                            .computeIfAbsent(Rows.id(row, "participant_id"), _ -> new LinkedHashMap<>())
                            .computeIfAbsent(
                                    new Slot(row.getString("visit"), row.getString("measure")), _ -> new ArrayList<>())
                            .add(revision(row));
                });
        Map<Site, Protocols.Version> inForce = new HashMap<>();
        Map<Integer, Protocols.Version> versions = new HashMap<>();
        return enrolments.stream()
                .collect(Collectors.toMap(
                        Enrolment::id,
                        enrolment -> new Casebook(
                                enrolment.standing(),
                                inForce.computeIfAbsent(enrolment.site(), site -> protocols.inForce(studyId, site)),
                                number -> versions.computeIfAbsent(number, _ -> protocols.numbered(studyId, number)),
                                histories.getOrDefault(enrolment.id(), Map.of()),
                                visit -> locked.over(enrolment.id(), visit),
                                enrolment.site().today(clock))));
    }

    void append(Actor actor, Subject subject, Assessment assessment, Entry entry) {
        Audited after = audited(assessment, entry.state(), entry.on(), entry.result(), entry.imported());
        db.sql("insert into assessment values (?, ?, ?, ?, ?, ?, ?, ?, ?::jsonb, ?, ?, ?, ?)")
                .params(
                        subject.id(),
                        assessment.visit().key(),
                        assessment.measure().key(),
                        assessment.revision() + 1,
                        entry.state().keyword())
                .param(entry.on())
                .param(after.score())
                .params(
                        FORMAT_VERSION,
                        Json.write(new Content(entry.result(), entry.imported())),
                        entry.reason(),
                        assessment.protocolVersion(),
                        actor.username(),
                        Rows.stamp(clock.instant()))
                .update();
        String action = switch (entry.state()) {
            case DRAFT -> "outcome-drafted";
            case FINAL -> assessment.settled() ? "outcome-corrected" : "outcome-recorded";
            case MISSING -> "outcome-marked-missing";
            case CLEARED -> "outcome-cleared";
        };
        audit.record(
                actor,
                Change.of(action, assessment.title())
                        .about(subject)
                        .from(assessment
                                .current()
                                .map(before -> audited(
                                        assessment, before.state(), before.on(), before.result(), before.imported()))
                                .orElse(null))
                        .to(after)
                        .because(entry.reason()));
    }

    /** The sum of a draft's items so far is no score, and is kept out of reach of any analysis. */
    private static Audited audited(
            Assessment assessment,
            Revision.State state,
            @Nullable LocalDate on,
            @Nullable Result result,
            boolean imported) {
        OptionalDouble score = state == Revision.State.FINAL && result != null
                ? assessment.scale().score(result)
                : OptionalDouble.empty();
        return new Audited(
                state,
                on == null ? null : on.toString(),
                score.isPresent() ? score.getAsDouble() : null,
                result,
                imported);
    }

    private static Revision revision(ResultSet row) throws SQLException {
        Rows.requireKnownFormat(row, FORMAT_VERSION, "An assessment");
        Content content = Rows.json(row, "content", Content.class);
        return new Revision(
                row.getInt("revision"),
                Rows.keyword(row, "state", Revision.State.class),
                row.getObject("assessed_on", LocalDate.class),
                content.result(),
                row.getString("reason"),
                content.imported(),
                row.getInt("protocol_version"),
                row.getString("recorded_by"),
                Rows.moment(row, "recorded_at"));
    }
}
