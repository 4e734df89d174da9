package org.regrasp.backend.monitoring;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.Rows;
import org.regrasp.signal.Texts;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads queries for other areas, which must have asked the guard. It gives only those that the scope's reader may know. */
@Component
public class QueryLedger {
    /** How many queries of a participant, or of a site's records without one, wait for the reader. */
    public record Waiting(@Nullable String participant, Query.State state, int count) {}

    private static final int ROWS_AT_A_TIME = 1000;
    private static final String QUERIES = """
            data_query x left join participant p on p.id = x.participant_id join site on site.id = coalesce(p.site_id, x.site_id)
            """;
    private static final String STATE = """
            (select case when action in ('answered', 'closed') then action else 'open' end
             from query_message where query_id = x.id order by number desc limit 1)
            """;
    private static final String MATCHING = """
             and (:kind = '' or x.kind = :kind) and (:participant = '' or lower(p.code) = lower(:participant))
            and (x.rule is not null) = any(:automatic)
            and (:search = '' or strpos(lower(concat_ws(' ', x.reference, p.code, x.label)), lower(:search)) > 0
              or exists (select from query_message where query_id = x.id and strpos(lower(text), lower(:search)) > 0))
            """;

    private final JdbcClient db;

    QueryLedger(JdbcClient db) {
        this.db = db;
    }

    /** Oldest first. Within a transaction, it holds few of them in memory at once. */
    public void forEach(Scope scope, Consumer<Query> reader) {
        read(Audience.READABLE, Audience.parameters(scope), reader);
    }

    /** Oldest first. */
    public List<Query> of(Subject subject) {
        return readable(subject.scope(), "x.participant_id = :id", Map.of("id", subject.id()));
    }

    /** Those that are open or answered. */
    public long unclosed(Scope scope) {
        return counts(scope, QueryFilter.ALL).entrySet().stream()
                .filter(count -> count.getKey() != Query.State.CLOSED)
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    public long unclosed(Subject subject) {
        return of(subject).stream()
                .filter(query -> query.state() != Query.State.CLOSED)
                .count();
    }

    public long unclosed(Subject subject, String visit) {
        return of(subject).stream()
                .filter(query -> query.state() != Query.State.CLOSED
                        && query.target().visit().equals(Optional.of(visit)))
                .count();
    }

    /** Open ones that the reader may answer, and answered ones that they may close; by participant. */
    public List<Waiting> waiting(Scope scope) {
        Map<Waiting, Integer> counts = new LinkedHashMap<>();
        db.sql("select * from (select p.code, site.id as site, x.kind, " + STATE + " as state from " + QUERIES
                        + " where " + Audience.READABLE
                        + ") found where state <> 'closed' order by lower(code), state desc")
                .params(Audience.parameters(scope))
                .query((ResultSet row) -> {
                    Query.State state = Rows.keyword(row, "state", Query.State.class);
                    UUID site = Rows.id(row, "site");
                    if (state == Query.State.OPEN
                            ? Rows.keyword(row, "kind", Target.Kind.class).answerableBy(scope.clearance(), site)
                            : scope.clearance().may(Permission.RAISE_QUERIES, site)) {
                        counts.merge(new Waiting(row.getString("code"), state, 0), 1, Integer::sum);
                    }
                });
        return counts.entrySet().stream()
                .map(count ->
                        new Waiting(count.getKey().participant(), count.getKey().state(), count.getValue()))
                .toList();
    }

    Optional<Query> find(Scope scope, String reference) {
        return readable(
                        scope,
                        "x.reference = :reference",
                        Map.of("reference", Texts.printable(reference.strip()).toUpperCase(Locale.ROOT)))
                .stream()
                .findFirst();
    }

    List<Query> onSafetyRecord(Scope scope, String reference) {
        return readable(scope, "x.kind = 'safety' and x.key = :key", Map.of("key", reference));
    }

    /** Of each state, whichever states the filter asks for. */
    Map<Query.State, Long> counts(Scope scope, QueryFilter filter) {
        Map<Query.State, Long> counts = new EnumMap<>(Query.State.class);
        Stream.of(Query.State.values()).forEach(state -> counts.put(state, 0L));
        db.sql("select " + STATE + " as state, count(*) from " + QUERIES + " where " + Audience.READABLE + MATCHING
                        + " group by 1")
                .params(parameters(scope, filter))
                .query((ResultSet row) -> {
                    counts.put(Rows.keyword(row, "state", Query.State.class), row.getLong("count"));
                });
        return counts;
    }

    /** Oldest first. */
    List<Query> page(Scope scope, QueryFilter filter, long offset, int limit) {
        UUID[] ids = db.sql("select x.id from " + QUERIES + " where " + Audience.READABLE + MATCHING + " and " + STATE
                        + " = any(:states) order by x.raised_at, x.id offset :offset limit :limit")
                .params(parameters(scope, filter))
                .param(
                        "states",
                        filter.states().stream().map(Query.State::keyword).toArray(String[]::new))
                .param("offset", offset)
                .param("limit", limit)
                .query((row, _) -> Rows.id(row, "id"))
                .list()
                .toArray(UUID[]::new);
        return whole(ids);
    }

    /** Whoever may read them. */
    List<Query> whole(UUID... ids) {
        List<Query> found = new ArrayList<>();
        read("x.id = any(:ids)", Map.of("ids", ids), found::add);
        return found;
    }

    private List<Query> readable(Scope scope, String condition, Map<String, Object> values) {
        Map<String, Object> parameters = new HashMap<>(Audience.parameters(scope));
        parameters.putAll(values);
        List<Query> found = new ArrayList<>();
        read(Audience.READABLE + " and " + condition, parameters, found::add);
        return found;
    }

    private static Map<String, Object> parameters(Scope scope, QueryFilter filter) {
        Map<String, Object> parameters = new HashMap<>(Audience.parameters(scope.narrowedTo(filter.site())));
        parameters.put("kind", filter.kind() == null ? "" : filter.kind().keyword());
        parameters.put("participant", Objects.requireNonNullElse(filter.participant(), ""));
        parameters.put(
                "automatic",
                filter.automatic() == null ? new boolean[] {true, false} : new boolean[] {filter.automatic()});
        parameters.put("search", filter.search());
        return parameters;
    }

    private void read(String condition, Map<String, ?> parameters, Consumer<Query> reader) {
        List<Query.Message> thread = new ArrayList<>();
        db.sql("""
                select site.*, m.*, x.reference, x.kind, x.key, x.part, x.label, x.value_then, x.audience, x.rule, x.participant_id,
                  p.code as participant, m.number = (select max(number) from query_message where query_id = x.id) as is_last
                from %s join query_message m on m.query_id = x.id where %s order by x.raised_at, x.id, m.number
                """.formatted(QUERIES, condition))
                .withFetchSize(ROWS_AT_A_TIME)
                .params(parameters)
                .query((ResultSet row) -> {
                    thread.add(new Query.Message(
                            row.getInt("number"),
                            Rows.keyword(row, "action", Query.Action.class),
                            row.getString("text"),
                            row.getString("author"),
                            Rows.moment(row, "at")));
                    if (row.getBoolean("is_last")) {
                        reader.accept(query(row, List.copyOf(thread)));
                        thread.clear();
                    }
                });
    }

    private static Query query(ResultSet row, List<Query.Message> thread) throws SQLException {
        return new Query(
                Rows.id(row, "query_id"),
                row.getString("reference"),
                new Target(
                        Rows.keyword(row, "kind", Target.Kind.class),
                        row.getString("participant"),
                        row.getString("key")),
                Rows.id(row, "participant_id"),
                Site.from(row),
                row.getString("label"),
                row.getString("part"),
                row.getString("value_then"),
                Rows.keyword(row, "audience", Audience.class),
                row.getString("rule") == null ? null : Rows.keyword(row, "rule", Query.Rule.class),
                thread);
    }
}
