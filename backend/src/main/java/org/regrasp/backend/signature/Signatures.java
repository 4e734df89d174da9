package org.regrasp.backend.signature;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.Rows;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Reads signatures for other areas, which must have asked the guard. That a casebook's has lapsed tells of therapy or
 * harm, so a reader who may not see those gets the signatures of visits alone.
 */
@Component
public class Signatures {
    static final int FORMAT_VERSION = 1;

    private final JdbcClient db;

    Signatures(JdbcClient db) {
        this.db = db;
    }

    /** Oldest first, lapsed ones included. */
    public List<Signature> of(Scope scope) {
        return where(
                "s.study_id = ? and site.id = any(?) and (s.kind = 'visit' or site.id = any(?))",
                scope.studyId(),
                scope.siteIds(),
                scope.where(Permission.VIEW_SAFETY)
                        .where(Permission.VIEW_THERAPY)
                        .siteIds());
    }

    /** Oldest first, lapsed ones included. */
    public List<Signature> of(Subject subject) {
        return where("s.participant_id = ? and (s.kind = 'visit' or ?)", subject.id(), seesAll(subject));
    }

    List<Signature> ofRecord(UUID recordId) {
        return where("s.record_id = ?", recordId);
    }

    static boolean seesAll(Subject subject) {
        return subject.allows(Permission.VIEW_SAFETY) && subject.allows(Permission.VIEW_THERAPY);
    }

    private List<Signature> where(String condition, Object... values) {
        return db.sql("""
                select s.id as signature, s.format_version, s.kind, s.participant_id, p.code as participant, part, site.*, title,
                    username, full_name, meaning, statement, signed_at, shown_sha256,
                    rows_digest = case s.kind
                        when 'visit' then visit_digest(s.participant_id, part)
                        when 'casebook' then casebook_digest(s.participant_id)
                        else safety_digest(record_id) end as holds
                from signature s left join participant p on p.id = s.participant_id left join safety_record r on r.id = s.record_id
                join site on site.id = coalesce(p.site_id, r.site_id) where %s order by s.number
                """.formatted(condition))
                .params(values)
                .query((row, _) -> signature(row))
                .list();
    }

    private static Signature signature(ResultSet row) throws SQLException {
        Rows.requireKnownFormat(row, FORMAT_VERSION, "A signature");
        return new Signature(
                Rows.id(row, "signature"),
                new Part(
                        Rows.keyword(row, "kind", Part.Kind.class),
                        row.getString("participant"),
                        row.getString("part")),
                row.getObject("participant_id", UUID.class),
                Site.from(row),
                row.getString("title"),
                row.getString("username"),
                row.getString("full_name"),
                Rows.keyword(row, "meaning", Meaning.class),
                row.getString("statement"),
                Rows.moment(row, "signed_at"),
                row.getString("shown_sha256"),
                row.getBoolean("holds"));
    }
}
