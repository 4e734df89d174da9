package org.regrasp.backend.outcome;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.ParticipantCache;
import org.regrasp.backend.common.Rows;
import org.regrasp.signal.Keyword;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Tells other areas the current state and score of each assessment. */
@Component
public class Scores {
    /**
     * A measure at a visit, by their keys. A cleared one is left out.
     *
     * @param value the impaired hand's; null unless the assessment is final and has a number
     */
    public record Score(
            UUID participantId,
            String visit,
            String measure,
            Status status,
            @Nullable LocalDate on,
            @Nullable Double value) {}

    /** What a final assessment holds beside its score: the other hand's mean, or a form's answers by field key. */
    public record Detail(
            UUID participantId, Slot slot, @Nullable Double otherHand, Map<String, String> answers) {}

    public enum Status implements Keyword {
        DRAFT,
        FINAL,
        MISSING
    }

    private final JdbcClient db;
    private final ParticipantCache<List<Score>> cache;

    Scores(JdbcClient db) {
        this.db = db;
        cache = new ParticipantCache<>(db, ParticipantCache.Topic.OUTCOMES, this::read);
    }

    public List<Score> of(Scope scope) {
        return cache.at(scope.studyId(), scope.siteIds()).stream()
                .sorted(Comparator.comparing(ParticipantCache.Entry::code))
                .flatMap(person -> person.value().stream())
                .toList();
    }

    /** Leaves out those who have none. */
    public Map<UUID, List<Score>> byParticipant(Scope scope) {
        return cache.at(scope.studyId(), scope.siteIds()).stream()
                .collect(Collectors.toMap(ParticipantCache.Entry::id, ParticipantCache.Entry::value));
    }

    /** Of one measure at one visit. */
    public List<Score> of(Scope scope, Slot slot) {
        List<Score> found = new ArrayList<>();
        for (ParticipantCache.Entry<List<Score>> person : cache.at(scope.studyId(), scope.siteIds())) {
            for (Score score : person.value()) {
                if (score.visit().equals(slot.visit()) && score.measure().equals(slot.measure())) {
                    found.add(score);
                }
            }
        }
        return found;
    }

    public List<Score> of(Subject subject) {
        return read(subject.id()).getOrDefault(subject.id(), List.of());
    }

    public List<Detail> details(Scope scope) {
        return db.sql("""
                select participant_id, visit, measure, content -> 'result' as result
                from current_assessment a join participant p on p.id = a.participant_id
                where p.study_id = ? and p.site_id = any(?) and state = 'final' and content -> 'result' ->> 'kind' in ('tries', 'answers')
                """)
                .params(scope.studyId(), scope.siteIds())
                .query((row, _) -> detail(row))
                .list();
    }

    private Map<UUID, List<Score>> read(UUID... participantIds) {
        return db.sql("""
                select participant_id, visit, measure, state, assessed_on, score from current_assessment
                where participant_id = any(?) and state <> 'cleared' order by participant_id, visit, measure
                """).param(participantIds).query((row, _) -> score(row)).list().stream()
                .collect(Collectors.groupingBy(Score::participantId, Collectors.toUnmodifiableList()));
    }

    private static Detail detail(ResultSet row) throws SQLException {
        Result result = Rows.json(row, "result", Result.class);
        OptionalDouble otherHand =
                result instanceof Result.Tries hands ? HandScale.mean(hands.other()) : OptionalDouble.empty();
        return new Detail(
                Rows.id(row, "participant_id"),
                new Slot(row.getString("visit"), row.getString("measure")),
                otherHand.isPresent() ? otherHand.getAsDouble() : null,
                result instanceof Result.Answers form ? form.answers() : Map.of());
    }

    private static Score score(ResultSet row) throws SQLException {
        Status status = Rows.keyword(row, "state", Status.class);
        return new Score(
                Rows.id(row, "participant_id"),
                row.getString("visit").intern(),
                row.getString("measure").intern(),
                status,
                row.getObject("assessed_on", LocalDate.class),
                status == Status.FINAL ? row.getObject("score", Double.class) : null);
    }
}
