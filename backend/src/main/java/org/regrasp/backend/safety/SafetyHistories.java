package org.regrasp.backend.safety;

import java.sql.ResultSet;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.common.Rows;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Streams safety records to other areas, at those of a scope's sites where its reader may see them. */
@Component
public class SafetyHistories {
    private static final int FETCHED_AT_ONCE = 200;

    /** {@code site} is the code of the participant's present one, or else of the one where it happened. */
    public record Entry(
            String reference, @Nullable String participant, String site, int protocolVersion, Revision revision) {}

    private final JdbcClient db;

    SafetyHistories(JdbcClient db) {
        this.db = db;
    }

    /** The newest revision of each record, by kind and number. */
    public void forEachNewest(Scope scope, Consumer<Entry> taker) {
        where(
                scope,
                "v.revision = (select max(revision) from safety_revision where record_id = r.id)",
                List.of(),
                taker);
    }

    /** Every revision of these participants' records, oldest first within a record. */
    public void forEachRevision(Scope scope, UUID[] participantIds, Consumer<Entry> taker) {
        where(scope, "r.participant_id = any(?)", List.of((Object) participantIds), taker);
    }

    private void where(Scope scope, String condition, List<Object> values, Consumer<Entry> taker) {
        db.sql("""
                select v.*, r.kind, r.number, p.code as participant, site.code as site
                from safety_record r left join participant p on p.id = r.participant_id
                join site on site.id = coalesce(p.site_id, r.site_id) join safety_revision v on v.record_id = r.id
                where r.study_id = ? and site.id = any(?) and %s order by r.kind, r.number, v.revision
                """.formatted(condition))
                .withFetchSize(FETCHED_AT_ONCE)
                .params(scope.studyId(), scope.where(Permission.VIEW_SAFETY).siteIds())
                .params(values)
                .query((ResultSet row) -> {
                    taker.accept(new Entry(
                            Rows.keyword(row, "kind", RecordKind.class).reference(row.getInt("number")),
                            row.getString("participant"),
                            row.getString("site"),
                            row.getInt("protocol_version"),
                            Revision.from(row, Dossier.read(row.getString("content")))));
                });
    }
}
