package org.regrasp.backend.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.regrasp.backend.monitoring.Monitored.BASELINE;
import static org.regrasp.backend.monitoring.Monitored.WEEK_1;
import static org.regrasp.backend.monitoring.Monitored.WEEK_2;
import static org.regrasp.backend.monitoring.Query.State.CLOSED;
import static org.regrasp.backend.monitoring.Query.State.OPEN;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.DeniedException;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.allocation.Allocations;
import org.regrasp.backend.audit.AuditLog;
import org.regrasp.backend.closeout.Locking;
import org.regrasp.backend.job.Jobs;
import org.regrasp.backend.lock.LockedException;
import org.regrasp.backend.outcome.Matching;
import org.regrasp.backend.outcome.OutcomeImports;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.SheetUpload;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.backend.study.Field;
import org.regrasp.backend.study.Instrument;
import org.regrasp.backend.study.Measure;
import org.regrasp.backend.testing.TestClock;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.Hand;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

class AutomaticQueriesTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Monitored trial = new Monitored();
    private final TestStudy study = trial.study;

    @Test
    void aLateVisitRaisesOneQueryWhichClosesItselfWhenEveryDateIsMended() {
        Slot grip = new Slot("week-1", "grip_kg");
        trial.score(WEEK_2, 16, 20);
        trial.assessments.saveDraft(
                study.coordinator, trial.participant, WEEK_1, 0, trial.day(10), new Result.Total(57));
        assertThat(trial.all()).isEmpty();

        trial.score(WEEK_1, 10, 20);
        trial.score(grip, 10, 5);
        assertThat(trial.all()).singleElement().satisfies(query -> {
            assertThat(query.rule()).isEqualTo(Query.Rule.OUT_OF_WINDOW);
            assertThat(query.thread().getFirst().text())
                    .startsWith("Week 1 is dated " + trial.day(10) + ", 1 day after its window of " + trial.day(5)
                            + " to " + trial.day(9));
        });
        trial.score(WEEK_1, 9, 20);
        assertThat(states()).containsExactly(OPEN);
        trial.score(grip, 5, 5);
        assertThat(states()).containsExactly(CLOSED);
        trial.score(grip, 10, 5);
        assertThat(states()).containsExactly(OPEN);
        assertThat(trial.trail("query-"))
                .extracting(AuditLog.Entry::action, AuditLog.Entry::actor)
                .containsExactly(
                        tuple("query-raised", Query.AUTOMATIC),
                        tuple("query-closed", Query.AUTOMATIC),
                        tuple("query-reopened", Query.AUTOMATIC));
    }

    @Test
    void aBaselineThatAllocationLeavesTooEarlyIsQueriedThen() {
        ParticipantKey slow = study.key.participant("SLOW");
        TestClock.daysAgo(15, () -> {
            study.eligible(study.screened(study.north, slow.code()), Hand.LEFT);
            trial.assessments.saveFinal(study.coordinator, slow, BASELINE, 0, study.today(), new Result.Total(20), "");
        });
        assertThat(ofStudy()).isEmpty();
        study.bean(Allocations.class).allocate(study.coordinator, slow);
        assertThat(ofStudy())
                .singleElement()
                .extracting(query -> query.thread().getFirst().text())
                .asString()
                .contains("1 day before its window");
    }

    @Test
    void aJumpAboveTheLimitIsQueriedWhicheverEndIsEnteredOrMended() {
        trial.score(WEEK_2, 14, 30);
        trial.score(BASELINE, 0, 11);
        assertThat(trial.all()).isEmpty();
        trial.score(BASELINE, 0, 10);
        assertThat(trial.all()).singleElement().satisfies(query -> {
            assertThat(query.target()).isEqualTo(trial.outcome(WEEK_2));
            assertThat(query.thread().getFirst().text())
                    .startsWith("ARAT rose from 10 at Baseline to 30 at Week 2, by more than 19.");
        });
        trial.score(WEEK_1, 7, 20);
        assertThat(states()).containsExactly(CLOSED);
        trial.score(WEEK_2, 14, 0);
        assertThat(trial.all().getLast().thread().getFirst().text()).startsWith("ARAT fell from 20 at Week 1 to 0");
        trial.assessments.markMissing(
                study.coordinator, trial.participant, WEEK_2, trial.revision(WEEK_2), "Another's form");
        assertThat(states()).containsExactly(CLOSED, CLOSED);
    }

    @Test
    void aPersonsDecisionStandsForTheSameValuesOnly() {
        trial.score(BASELINE, 0, 10);
        trial.score(WEEK_1, 7, 40);
        trial.queries.close(
                trial.monitor, trial.key, trial.all().getFirst().reference(), 1, "It agrees with the source");
        trial.score(WEEK_1, 8, 40);
        assertThat(states()).containsExactly(CLOSED);
        trial.score(WEEK_1, 8, 41);
        assertThat(states()).containsExactly(CLOSED, OPEN);
        trial.score(WEEK_1, 8, 40);
        assertThat(states()).containsExactly(CLOSED, CLOSED);

        trial.queries.reopen(
                trial.monitor, trial.key, trial.all().getLast().reference(), 2, "Why did it change twice?");
        trial.score(WEEK_2, 14, 42);
        assertThat(states()).containsExactly(CLOSED, OPEN);
    }

    @Test
    void anImportIsCheckedAsAWhole() {
        upload("Baseline," + trial.day(0) + ",10", "Week 2," + trial.day(14) + ",40", "Week 1," + trial.day(7) + ",25");
        assertThat(trial.all()).isEmpty();
        upload("Week 3," + trial.day(18) + ",4");
        assertThat(trial.all()).extracting(Query::rule).containsExactlyInAnyOrder(Query.Rule.values());
        upload("Week 3," + trial.day(21) + ",44");
        assertThat(states()).containsExactly(CLOSED, CLOSED);
    }

    @Test
    void aStudysOwnLimitAppliesToWhatIsStored() {
        CheckSettings settings = study.bean(CheckSettings.class);
        trial.score(BASELINE, 0, 10);
        trial.score(WEEK_1, 7, 20);
        assertThatThrownBy(() -> settings.setLimit(study.coordinator, trial.key, "arat", Double.NaN, "Slip"))
                .hasMessageStartingWith("A limit is a number above 0");
        assertThatThrownBy(() -> settings.setLimit(trial.user(Role.COORDINATOR), trial.key, "arat", 5.0, "Mine"))
                .isInstanceOf(DeniedException.class);

        settings.setLimit(study.coordinator, trial.key, "arat", 9.5, "Chronic stage");
        await().atMost(PATIENCE)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(states()).containsExactly(OPEN));
        settings.setLimit(study.coordinator, trial.key, "arat", null, "Too many queries");
        await().atMost(PATIENCE)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(states()).containsExactly(CLOSED));
        assertThat(settings.limits(trial.monitor, trial.key))
                .contains(new CheckSettings.Limit("arat", "ARAT", null, 19.0));
        assertThat(trial.trail("jump-limit"))
                .extracting(
                        entry -> entry.content().before(),
                        entry -> entry.content().after())
                .containsExactly(tuple("19", "9.5"), tuple("9.5", "No check"));

        study.bean(Locking.class).lockStudy(study.coordinator, trial.key, "Cleaned");
        assertThatThrownBy(() -> settings.setLimit(study.coordinator, trial.key, "arat", 5.0, "Late"))
                .isInstanceOf(LockedException.class);
        assertThat(trial.raise(trial.outcome(BASELINE), "Asked under the lock").state())
                .isEqualTo(OPEN);
    }

    @Test
    void theMigrationHasOutcomesOfAnEarlierReleaseChecked() throws IOException {
        JdbcClient db = study.bean(JdbcClient.class);
        db.sql("""
                insert into assessment values (?, 'week-1', 'arat', 1, 'final', ?, 20, 1,
                  '{"result": {"kind": "total", "total": 20}, "imported": false}', '', 1, 'someone', now())
                """).params(study.id(trial.participant), trial.day(12)).update();
        assertThat(trial.all()).isEmpty();
        String migration = new PathMatchingResourcePatternResolver()
                .getResources("classpath*:db/**/V10__*.sql")[0].getContentAsString(UTF_8);
        String queueing = migration
                .substring(migration.indexOf("insert into scheduled_tasks"))
                .replace(";", " where code = ?");
        study.bean(TransactionTemplate.class).executeWithoutResult(_ -> {
            db.sql(queueing).param(trial.key.code()).update();
            // Wakes the scheduler; it adds no job, since this one is queued already.
            study.bean(Jobs.class)
                    .enqueue(
                            StudyCheck.TASK,
                            db.sql("select task_instance from scheduled_tasks, study"
                                            + " where task_instance = id::text and code = ? and task_name = ?")
                                    .params(trial.key.code(), StudyCheck.TASK)
                                    .query(String.class)
                                    .single(),
                            Jobs.Urgency.AWAITED);
        });
        await().atMost(PATIENCE)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(states()).containsExactly(OPEN));
    }

    @Test
    void aFormsLimitIsAThirdOfItsRangeAndAMeanThatMeetsALimitIsNotAboveIt() {
        assertThat(JumpLimits.usual(form(0.0, 100.0))).hasValue(33.3);
        assertThat(JumpLimits.usual(form(0.0, null))).isEmpty();

        Slot before = new Slot("baseline", "grip_kg");
        Slot after = new Slot("week-1", "grip_kg");
        trial.assessments.saveFinal(
                study.coordinator,
                trial.participant,
                before,
                0,
                trial.day(0),
                Result.Tries.of(List.of(1.0, 2.0, 2.0), List.of()),
                "");
        trial.assessments.saveFinal(
                study.coordinator,
                trial.participant,
                after,
                0,
                trial.day(7),
                Result.Tries.of(List.of(16.0, 17.0, 17.0), List.of()),
                "");
        assertThat(trial.all()).isEmpty();
        trial.score(after, 7, 16.7);
        assertThat(trial.all().getFirst().thread().getFirst().text())
                .startsWith("Grip (kg) rose from 1.67 at Baseline to 16.7");
    }

    private static Measure form(Double least, Double most) {
        return new Measure(
                "own",
                "Own",
                Instrument.FORM,
                null,
                List.of(new Field("total", "Total", Field.Type.NUMBER, least, most, List.of())));
    }

    private void upload(String... rows) {
        String text = Stream.of(rows)
                .map(row -> trial.participant.code() + "," + row + "\n")
                .collect(Collectors.joining("", "participant,visit,date,arat\n", ""));
        SheetUpload sheet = new SheetUpload("sheet.csv", text.getBytes(UTF_8));
        OutcomeImports imports = study.bean(OutcomeImports.class);
        String fingerprint = imports.preview(study.coordinator, trial.key, sheet, Matching.SUGGESTED)
                .plan()
                .fingerprint();
        imports.apply(study.coordinator, trial.key, sheet, Matching.SUGGESTED, fingerprint, "From the source");
    }

    private List<Query> ofStudy() {
        return trial.queries.list(trial.monitor, trial.key, QueryFilter.ALL, 0).items();
    }

    private List<Query.State> states() {
        return trial.all().stream().map(Query::state).toList();
    }
}
