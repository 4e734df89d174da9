package org.regrasp.backend.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.regrasp.backend.monitoring.Monitored.AWKWARD;
import static org.regrasp.backend.monitoring.Monitored.BASELINE;
import static org.regrasp.backend.monitoring.Monitored.WEEK_1;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.DeniedException;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.audit.AuditLog;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.backend.testing.TestStudy;
import org.springframework.jdbc.core.simple.JdbcClient;

class QueriesTest {
    private final Monitored trial = new Monitored();
    private final TestStudy study = trial.study;
    private final Queries queries = trial.queries;
    private final Actor monitor = trial.monitor;

    @Test
    void theWholeThreadIsKeptAndAudited() {
        Actor assessor = trial.user(Role.ASSESSOR);
        trial.score(BASELINE, 0, 20);
        String reference = queries.raise(monitor, trial.key, trial.outcome(BASELINE), "date", null, AWKWARD)
                .reference();
        assertThat(trial.tasks(assessor)).containsExactly("Answer 1 query");
        assertThat(trial.tasks(monitor)).isEmpty();
        queries.answer(assessor, trial.key, reference, 1, "It is right");
        assertThat(trial.tasks(assessor)).isEmpty();
        assertThat(trial.tasks(monitor)).containsExactly("Review the answer to 1 query");
        queries.close(monitor, trial.key, reference, 2, "");
        assertThat(trial.tasks(monitor)).isEmpty();
        queries.reopen(monitor, trial.key, reference.toLowerCase(Locale.ROOT), 3, "The form says otherwise");

        Query query = queries.detail(assessor, trial.key, reference).query();
        assertThat(query.state()).isEqualTo(Query.State.OPEN);
        assertThat(query.label()).isEqualTo("ARAT at Baseline · Assessed on");
        assertThat(query.valueThen()).isEqualTo(trial.day(0).toString());
        assertThat(query.thread())
                .extracting(Query.Message::action, Query.Message::author, Query.Message::text)
                .containsExactly(
                        tuple(Query.Action.RAISED, monitor.username(), AWKWARD),
                        tuple(Query.Action.ANSWERED, assessor.username(), "It is right"),
                        tuple(Query.Action.CLOSED, monitor.username(), ""),
                        tuple(Query.Action.REOPENED, monitor.username(), "The form says otherwise"));
        assertThat(trial.trail("query-"))
                .extracting(
                        AuditLog.Entry::action,
                        entry -> entry.content().before(),
                        entry -> entry.content().after(),
                        entry -> entry.content().reason())
                .containsExactly(
                        tuple("query-raised", null, "Open", AWKWARD),
                        tuple("query-answered", "Open", "Answered", "It is right"),
                        tuple("query-closed", "Answered", "Closed", null),
                        tuple("query-reopened", "Closed", "Open", "The form says otherwise"));
        assertThatThrownBy(() -> study.bean(JdbcClient.class)
                        .sql("update query_message set text = '' where query_id = ?")
                        .param(query.id())
                        .update())
                .hasMessageContaining("never changed");
    }

    @Test
    void aMoveOutOfTurnOrWithoutItsWordsIsRefused() {
        Actor coordinator = study.coordinator;
        String reference =
                trial.raise(trial.outcome(WEEK_1), "Why is this empty?").reference();
        assertThatThrownBy(() -> trial.raise(trial.outcome(WEEK_1), " ")).hasMessage("The question is needed.");
        assertThatThrownBy(() -> trial.raise(trial.outcome(WEEK_1), "x".repeat(4001)))
                .hasMessageContaining("at most 4000");
        assertThatThrownBy(() -> trial.raise(trial.outcome(new Slot("week-9", "arat")), "?"))
                .isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> queries.raise(monitor, trial.key, trial.outcome(WEEK_1), "colour", null, "?"))
                .hasMessageStartingWith("ARAT at Week 1 has no part 'colour'. Its parts are: date, item.grasp-1");
        assertThatThrownBy(() -> queries.reopen(monitor, trial.key, reference, 1, "Again"))
                .hasMessageEndingWith("is open already.");
        assertThatThrownBy(() -> queries.close(monitor, trial.key, reference, 1, ""))
                .hasMessage("The reason for closing it unanswered is needed.");
        assertThatThrownBy(() -> queries.answer(trial.user(Role.THERAPIST), trial.key, reference, 1, "Tired"))
                .isInstanceOf(DeniedException.class);
        queries.answer(coordinator, trial.key, reference, 1, "It is coming");
        assertThatThrownBy(() -> queries.close(monitor, trial.key, reference, 1, "Never mind"))
                .isInstanceOf(ConflictException.class)
                .hasMessageContaining("answered by " + coordinator.username());
        queries.close(monitor, trial.key, reference, 2, "");
        assertThatThrownBy(() -> queries.answer(coordinator, trial.key, reference, 3, "More"))
                .hasMessageContaining("must be reopened first");
        assertThatThrownBy(() -> queries.close(monitor, trial.key, reference, 3, "Twice"))
                .hasMessageEndingWith("is closed already.");
    }
}
