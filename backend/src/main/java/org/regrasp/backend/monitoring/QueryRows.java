package org.regrasp.backend.monitoring;

import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Secrets;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Stores queries and their messages, each with its audit entry. */
@Component
class QueryRows {
    /** Without the letters and digits that are mistaken for each other, and without vowels, which would spell words. */
    private static final String ALPHABET = "23456789BCDFGHJKMNPQRSTVWXZ";

    private static final int REFERENCE_LENGTH = 6;

    /** A query to raise. {@code basis} goes with {@code rule}. */
    record Question(
            Target target,
            @Nullable UUID participantId,
            Site site,
            String label,
            String part,
            String valueThen,
            Audience audience,
            Query.@Nullable Rule rule,
            @Nullable String basis,
            String text) {}

    private final JdbcClient db;
    private final AuditTrail audit;
    private final Secrets secrets;
    private final Clock clock;

    QueryRows(JdbcClient db, AuditTrail audit, Secrets secrets, Clock clock) {
        this.db = db;
        this.audit = audit;
        this.secrets = secrets;
        this.clock = clock;
    }

    Query raise(String author, UUID studyId, Question question) {
        UUID id = UUID.randomUUID();
        String reference;
        do {
            reference = "Q-" + secrets.nextOf(ALPHABET, REFERENCE_LENGTH);
        } while (!insert(id, studyId, reference, question));
        Query unspoken = new Query(
                id,
                reference,
                question.target(),
                question.participantId(),
                question.site(),
                question.label(),
                question.part(),
                question.valueThen(),
                question.audience(),
                question.rule(),
                List.of());
        return add(author, studyId, unspoken, Query.Action.RAISED, question.text());
    }

    /** Holds the queries until the transaction ends. Read them afterwards. */
    void lock(UUID... ids) {
        db.sql("select id from data_query where id = any(?) order by id for no key update")
                .param(ids)
                .query()
                .listOfRows();
    }

    /** The caller holds the query's lock. */
    Query add(String author, UUID studyId, Query query, Query.Action action, String text) {
        Query.Message message = new Query.Message(query.revision() + 1, action, text, author, clock.instant());
        db.sql("insert into query_message values (?, ?, ?, ?, ?, ?)")
                .params(query.id(), message.number(), action.keyword(), text, author, Rows.stamp(message.at()))
                .update();
        Change change = Change.of("query-" + action.keyword(), query.reference() + " on " + query.label())
                .about(studyId, query.site().id(), query.participantId())
                .from(query.thread().isEmpty() ? null : query.state().words())
                .to(action.leaves().words())
                .because(text)
                .revealing(query.audience().reveals());
        audit.record(author, change);
        return new Query(
                query.id(),
                query.reference(),
                query.target(),
                query.participantId(),
                query.site(),
                query.label(),
                query.part(),
                query.valueThen(),
                query.audience(),
                query.rule(),
                Stream.concat(query.thread().stream(), Stream.of(message)).toList());
    }

    private boolean insert(UUID id, UUID studyId, String reference, Question question) {
        return db.sql("insert into data_query values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
                                + " on conflict (study_id, reference) do nothing")
                        .params(id, studyId, question.site().id())
                        .param(question.participantId())
                        .params(
                                reference,
                                question.target().kind().keyword(),
                                question.target().key(),
                                question.part())
                        .params(
                                question.label(),
                                question.valueThen(),
                                question.audience().keyword())
                        .param(question.rule() == null ? null : question.rule().keyword())
                        .param(question.basis())
                        .param(Rows.stamp(clock.instant()))
                        .update()
                == 1;
    }
}
