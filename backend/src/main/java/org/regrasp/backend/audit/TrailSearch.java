package org.regrasp.backend.audit;

import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.common.Rows;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Finds pages of entries, newest first. Each site's newest matches are read from an index that begins with study and site,
 * and merged, so the time taken depends on the number of sites and not on that of entries. It shows what {@link Sight} does.
 */
@Component
class TrailSearch {
    static final String ENTRIES = """
            select e.*, p.code, s.code as site
            from audit_entry e left join participant p on p.id = e.participant_id left join site s on s.id = e.site_id
            """;
    private static final UUID NONE = new UUID(0, 0);
    private static final String NEWEST = " order by at desc, number desc limit :most";
    private static final String AT_PLACE = "or_none(study_id) = :study and or_none(site_id) = place.id";
    private static final String OPEN =
            " and reveals = any(:revealed) and (participant_id is null or participant_id not in (select unnest(:left)))";

    /** What a reader may see. {@code arrived} and {@code left} are the participants who were transferred. */
    record Reach(UUID study, List<UUID> sites, List<String> revealed, List<UUID> arrived, List<UUID> left) {}

    private final JdbcClient db;

    TrailSearch(JdbcClient db) {
        this.db = db;
    }

    Reach reach(Scope scope) {
        List<UUID> arrived = new ArrayList<>();
        List<UUID> left = new ArrayList<>();
        if (scope.sites().size() < scope.clearance().studySites().size()) {
            db.sql("""
                    select id, site_id = any(?) as here from participant
                    where study_id = ? and id in (select participant_id from participant_step where content ->> 'step' = 'transferred')
                    """).params(scope.siteIds(), scope.studyId()).query((RowCallbackHandler)
                    row -> (row.getBoolean("here") ? arrived : left).add(Rows.id(row, "id")));
        }
        return new Reach(
                scope.studyId(), List.of(scope.siteIds()), List.of(Sight.revealed(scope.clearance())), arrived, left);
    }

    /** What belongs to no study. */
    Reach server() {
        List<UUID> sites = db.sql("select id from site")
                .query((row, _) -> Rows.id(row, "id"))
                .list();
        return new Reach(NONE, sites, List.of(Change.Reveals.NOTHING.keyword()), List.of(), List.of());
    }

    /** A number that is no entry's, such as the largest, stands for the first page. */
    AuditLog.Page page(Reach reach, TrailFilter filter, long after) {
        Map<String, Object> values = values(reach);
        values.put("most", AuditLog.PAGE + 1);
        String wanted = OPEN + conditions(filter, after, values);
        String hits = filter.participant().isEmpty()
                ? "(select hit.* from unnest(:places) place (id), lateral (select at, number from audit_entry where "
                        + AT_PLACE + wanted + NEWEST + ") hit)"
                        + (reach.arrived().isEmpty()
                                ? ""
                                : " union (select hit.* from unnest(:arrived) person (id),"
                                        + " lateral (select at, number from audit_entry where participant_id = person.id"
                                        + wanted + NEWEST + ") hit)")
                : "select at, number from audit_entry where participant_id = (select id from participant"
                        + " where study_id = :study and lower(code) = lower(:participant) and site_id = any(:places))"
                        + wanted;
        List<AuditLog.Entry> found = db.sql(ENTRIES + "where e.number = any(array(select number from (" + hits
                        + ") hits" + NEWEST + ")) order by e.at desc, e.number desc")
                .params(values)
                .query((row, _) -> StoredRows.entry(row))
                .list();
        return found.size() > AuditLog.PAGE
                ? new AuditLog.Page(
                        found.subList(0, AuditLog.PAGE),
                        found.get(AuditLog.PAGE - 1).number())
                : new AuditLog.Page(found, null);
    }

    AuditLog.Suggestions suggestions(Reach reach) {
        return new AuditLog.Suggestions(distinct(reach, "lower(actor)"), distinct(reach, "action"));
    }

    /** Hops through the index from each value to the next. */
    private List<String> distinct(Reach reach, String column) {
        String next = "(select " + column + " from audit_entry where " + AT_PLACE + OPEN + " and " + column
                + " > place.found order by " + column + " limit 1)";
        return db.sql(
                        "with recursive place (id, found) as (select id, '' from unnest(:places) id union all select id, "
                                + next
                                + " from place where found is not null) select distinct found from place where found <> '' order by found")
                .params(values(reach))
                .query((row, _) -> row.getString("found"))
                .list();
    }

    private String conditions(TrailFilter filter, long after, Map<String, Object> values) {
        StringBuilder sql = new StringBuilder();
        values.putAll(Map.of(
                "participant", filter.participant(), "user", filter.user(), "kind", filter.kind(), "after", after));
        sql.append(filter.user().isEmpty() ? "" : " and lower(actor) = lower(:user)");
        sql.append(filter.kind().isEmpty() ? "" : " and action = :kind");
        if (filter.entry() != null) {
            values.put("entry", filter.entry());
            sql.append(" and number = :entry");
        }
        if (filter.from() != null) {
            values.put("from", Rows.stamp(filter.from()));
            sql.append(" and at >= :from");
        }
        if (filter.until() != null) {
            values.put("until", Rows.stamp(filter.until()));
            sql.append(" and at < :until");
        }
        db.sql("select at from audit_entry where number = ?")
                .param(after)
                .query(OffsetDateTime.class)
                .optional()
                .ifPresent(at -> {
                    values.put("afterAt", at);
                    sql.append(" and (at, number) < (:afterAt, :after)");
                });
        return sql.toString();
    }

    private static Map<String, Object> values(Reach reach) {
        return new HashMap<>(Map.of(
                "study", reach.study(),
                "places", Stream.concat(Stream.of(NONE), reach.sites().stream()).toArray(UUID[]::new),
                "revealed", reach.revealed().toArray(String[]::new),
                "arrived", reach.arrived().toArray(UUID[]::new),
                "left", reach.left().toArray(UUID[]::new)));
    }
}
