package org.regrasp.backend.monitoring;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.Rows;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads each value's last mark for other areas, which must have asked the guard. It gives only those that the scope's reader may know. */
@Component
public class MarkLedger {
    private static final int ROWS_AT_A_TIME = 1000;
    private static final String MARKS = """
            current_mark x left join participant p on p.id = x.participant_id join site on site.id = coalesce(p.site_id, x.site_id)
            """;

    private final JdbcClient db;

    MarkLedger(JdbcClient db) {
        this.db = db;
    }

    /** By participant. Within a transaction, it holds few of them in memory at once. */
    public void forEach(Scope scope, Consumer<Mark> reader) {
        where(scope, "true").query((ResultSet row) -> reader.accept(mark(row)));
    }

    public List<Mark> of(Subject subject) {
        return where(subject.scope(), "x.participant_id = :id")
                .param("id", subject.id())
                .query((row, _) -> mark(row))
                .list();
    }

    Optional<Mark> on(Clearance clearance, DataValue value) {
        return where(
                        new Scope(clearance, List.of(value.site())),
                        "x.holder_id = :id and x.kind = :kind and x.key = :key")
                .param("id", value.holderId())
                .param("kind", value.target().kind().keyword())
                .param("key", value.target().key())
                .query((row, _) -> mark(row))
                .optional();
    }

    /** It counts the values that {@link DataValues} finds and calls verifiable. */
    Coverage coverage(Scope scope) {
        Map<List<String>, Coverage.Row> rows = new LinkedHashMap<>();
        db.sql("""
                with x as (
                  select p.study_id, p.site_id, p.id as participant_id, 'outcome' as kind, 'everyone' as audience, 1 as total, 0 as verified, 0 as lapsed
                  from participant p, lateral (select from current_assessment where participant_id = p.id and state <> 'draft') a
                  where p.study_id = :study
                  union all
                  select p.study_id, p.site_id, p.id, 'enrolment', case when hidden then 'not-assessors' else 'everyone' end, 1, 0, 0
                  from participant p, lateral (
                    select bool_and(content ->> 'step' in ('departed', 'transferred') or r.number is not null) as hidden
                    from participant_step s left join step_retraction r using (participant_id, number)
                    where s.participant_id = p.id group by step_key(content)) s
                  where p.study_id = :study
                  union all
                  select study_id, site_id, participant_id, 'safety', 'not-assessors', 1, 0, 0 from safety_record
                  union all
                  select p.study_id, p.site_id, p.id, 'session', 'not-assessors', 1, 0, 0 from therapy_session join participant p on p.id = participant_id
                  union all
                  select study_id, site_id, participant_id, kind, audience, 0, (revision = current_revision)::integer, (revision <> current_revision)::integer
                  from current_mark where verified)
                select site.code as site, coalesce(p.code, '') as participant, kind, sum(total) as total, sum(verified) as verified, sum(lapsed) as lapsed
                from x left join participant p on p.id = x.participant_id join site on site.id = coalesce(p.site_id, x.site_id)
                where %s group by site.code, p.code, kind order by lower(p.code), site.code
                """.formatted(Audience.READABLE))
                .params(Audience.parameters(scope))
                .query((ResultSet row) -> {
                    String site = row.getString("site");
                    String participant = row.getString("participant");
                    rows.computeIfAbsent(
                                    List.of(site, participant),
                                    _ -> new Coverage.Row(
                                            site,
                                            participant.isEmpty() ? null : participant,
                                            new EnumMap<>(Target.Kind.class)))
                            .byKind()
                            .put(
                                    Rows.keyword(row, "kind", Target.Kind.class),
                                    new Coverage.Tally(
                                            row.getInt("total"), row.getInt("verified"), row.getInt("lapsed")));
                });
        return new Coverage(List.copyOf(rows.values()));
    }

    private JdbcClient.StatementSpec where(Scope scope, String condition) {
        return db.sql("""
                select site.*, p.code as participant, kind, key, label, revision, current_revision, verified, note, marked_by, marked_at
                from %s where %s and %s order by lower(p.code), kind, key
                """.formatted(MARKS, Audience.READABLE, condition))
                .withFetchSize(ROWS_AT_A_TIME)
                .params(Audience.parameters(scope));
    }

    private static Mark mark(ResultSet row) throws SQLException {
        boolean unchanged = row.getInt("revision") == row.getInt("current_revision");
        return new Mark(
                new Target(
                        Rows.keyword(row, "kind", Target.Kind.class),
                        row.getString("participant"),
                        row.getString("key")),
                Site.from(row),
                row.getString("label"),
                row.getInt("revision"),
                row.getBoolean("verified")
                        ? (unchanged ? Mark.State.VERIFIED : Mark.State.LAPSED)
                        : Mark.State.WITHDRAWN,
                row.getString("note"),
                row.getString("marked_by"),
                Rows.moment(row, "marked_at"));
    }
}
