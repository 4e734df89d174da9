package org.regrasp.backend.audit;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.access.Subject;
import org.regrasp.signal.Texts;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Reads the trail: a study's, a participant's, or the server's, which is what belongs to no study. */
@Service
@Transactional(readOnly = true)
public class AuditLog {
    public static final int PAGE = 100;

    /** {@code site} is where it happened, and {@code redactedBy} the entry that logs its latest redaction. */
    public record Entry(
            long number,
            Instant at,
            String actor,
            String action,
            @Nullable String participant,
            Change.Content content,
            @Nullable String site,
            @Nullable Long redactedBy) {
        public Entry(
                long number,
                Instant at,
                String actor,
                String action,
                @Nullable String participant,
                Change.Content content) {
            this(number, at, actor, action, participant, content, null, null);
        }
    }

    /** Newest first. {@code next} is what to search after for the older ones, or null if there are none. */
    public record Page(List<Entry> items, @Nullable Long next) {}

    /** The users and kinds that occur in what the reader may see. */
    public record Suggestions(List<String> users, List<String> kinds) {}

    /** {@code firstBroken} is null when the chain is whole. */
    public record Verification(long entries, @Nullable Long firstBroken) {}

    private final JdbcClient db;
    private final Guard guard;
    private final TrailSearch search;
    private final TrailCheck check;

    AuditLog(JdbcClient db, Guard guard, TrailSearch search, TrailCheck check) {
        this.db = db;
        this.guard = guard;
        this.search = search;
        this.check = check;
    }

    /** The page after the entry with that number; the first for {@link Long#MAX_VALUE}. */
    public Page search(Actor actor, StudyKey study, TrailFilter filter, long after) {
        return search.page(search.reach(guard.study(actor, study, Permission.VIEW_AUDIT)), filter, after);
    }

    public Page searchParticipant(Actor actor, ParticipantKey participant, TrailFilter filter, long after) {
        Subject subject = guard.participant(actor, participant, Permission.VIEW_AUDIT);
        return search.page(
                search.reach(subject.scope()),
                new TrailFilter(
                        subject.key().code(),
                        filter.user(),
                        filter.kind(),
                        filter.from(),
                        filter.until(),
                        filter.entry()),
                after);
    }

    public Page searchServer(Actor actor, TrailFilter filter, long after) {
        guard.administrator(actor);
        return search.page(search.server(), filter, after);
    }

    public Suggestions suggestions(Actor actor, StudyKey study) {
        return search.suggestions(search.reach(guard.study(actor, study, Permission.VIEW_AUDIT)));
    }

    public Suggestions serverSuggestions(Actor actor) {
        guard.administrator(actor);
        return search.suggestions(search.server());
    }

    /** A page of a study's entries below a number, whose participant, actor or action holds the text. No index helps this. */
    public List<Entry> ofStudy(Actor actor, StudyKey study, String search, long below) {
        Scope scope = guard.study(actor, study, Permission.VIEW_AUDIT);
        return db.sql(TrailSearch.ENTRIES + """
                where e.study_id = ? and e.number < ? and (e.site_id is null or coalesce(p.site_id, e.site_id) = any(?))
                  and e.reveals = any(?) and strpos(lower(concat_ws(' ', p.code, e.actor, e.action)), lower(?)) > 0
                order by e.number desc limit ?
                """)
                .params(
                        scope.studyId(),
                        below,
                        scope.siteIds(),
                        Sight.revealed(scope.clearance()),
                        Texts.printable(search.strip()),
                        PAGE)
                .query((row, _) -> StoredRows.entry(row))
                .list();
    }

    /** The same for the server's. */
    public List<Entry> ofServer(Actor actor, String search, long below) {
        guard.administrator(actor);
        return db.sql(TrailSearch.ENTRIES + """
                where e.study_id is null and e.number < ? and strpos(lower(e.actor || ' ' || e.action), lower(?)) > 0
                order by e.number desc limit ?
                """)
                .params(below, Texts.printable(search.strip()), PAGE)
                .query((row, _) -> StoredRows.entry(row))
                .list();
    }

    /** The short form of {@link Assurances#verify}. */
    public Verification verify(Actor actor, StudyKey study) {
        guard.study(actor, study, Permission.VIEW_AUDIT);
        ChainReport report = check.now();
        return new Verification(
                report.entries(),
                report.whole() ? null : report.findings().getFirst().first());
    }
}
