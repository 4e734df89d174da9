package org.regrasp.backend.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.regrasp.backend.monitoring.Monitored.AWKWARD;
import static org.regrasp.backend.monitoring.Monitored.BASELINE;
import static org.regrasp.backend.monitoring.Monitored.WEEK_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.account.Teams;
import org.regrasp.backend.outcome.ItemScale;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.Scale;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.backend.participant.Departure;
import org.regrasp.backend.participant.Enrolling;
import org.regrasp.backend.participant.Step;
import org.regrasp.backend.safety.SafetyReporting;
import org.regrasp.backend.study.Instrument;
import org.regrasp.backend.study.Measure;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.SafetyExamples;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStation;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.run.Origin;

/** Who finds a query: by its audience, by site, and under each filter. */
class QueryReadersTest {
    private final Monitored trial = new Monitored();
    private final TestStudy study = trial.study;
    private final Queries queries = trial.queries;
    private final Actor monitor = trial.monitor;

    @Test
    void everyKindOfValueCanBeQueriedAndAnAssessorLearnsNothingOfTheHiddenOnes() {
        Actor assessor = trial.user(Role.ASSESSOR);
        String code = trial.participant.code();
        Result items = ((ItemScale) Scale.of(Measure.standard(Instrument.ARAT, null))).administer(_ -> 2);
        Slot grip = new Slot("baseline", "grip_kg");
        trial.assessments.saveFinal(assessor, trial.participant, BASELINE, 0, trial.day(0), items, "");
        trial.assessments.saveFinal(
                assessor,
                trial.participant,
                grip,
                0,
                trial.day(0),
                Result.Tries.of(List.of(5.0, 6.5, 7.0), List.of()),
                "");
        Query item = ask(trial.outcome(BASELINE), "item.pinch-2");
        Query attempt = ask(trial.outcome(grip), "item.impaired-2");
        Query age = ask(trial.enrolment("baseline-taken"), "age");
        Query answer = ask(trial.enrolment("screened"), "item.implants");
        String known = known(assessor);

        Target session = Target.session(
                code,
                new TestStation(study, study.north)
                        .hold(trial.participant, Origin.SIMULATED, 1)
                        .id());
        Target event = Target.safety(code, trial.event().reference());
        study.bean(Enrolling.class)
                .depart(study.coordinator, trial.participant, study.today(), Departure.DISCONTINUED, "Pain");
        List<Query> hidden = List.of(
                ask(session, "runs"),
                ask(event, "severity"),
                ask(trial.enrolment("departed/discontinued"), "date"),
                queries.raise(
                        monitor,
                        trial.key,
                        trial.outcome(BASELINE),
                        "",
                        Audience.NOT_ASSESSORS,
                        "Before the headache?"));

        assertThat(Stream.concat(Stream.of(item, attempt, age, answer), hidden.stream()))
                .extracting(Query::valueThen)
                .containsExactly(
                        "2", "6.5", "61", "No", "1", "Mild", study.today().toString(), "38");
        assertThat(hidden.getFirst().label()).contains("(simulated)");
        assertThat(known(assessor)).isEqualTo(known).contains(item.reference());
        assertThat(hidden).allSatisfy(query -> {
            assertThatThrownBy(() -> queries.detail(assessor, trial.key, query.reference()))
                    .isInstanceOf(NotFoundException.class);
            assertThatThrownBy(() -> queries.answer(assessor, trial.key, query.reference(), 1, "?"))
                    .isInstanceOf(NotFoundException.class);
        });
        assertThat(trial.review(trial.user(Role.THERAPIST)).queries()).hasSize(8);
        assertThatThrownBy(() -> queries.raise(monitor, trial.key, event, "", Audience.EVERYONE, "?"))
                .hasMessageStartingWith("Assessors may not know");

        study.bean(Teams.class).add(study.server.admin(), trial.key, assessor.username(), "", Role.MONITOR, null);
        assertThat(trial.review(assessor).queries()).hasSize(4);
        assertThat(study.bean(SourceMarks.class)
                        .coverage(assessor, trial.key)
                        .total()
                        .values())
                .isEqualTo(5 + 2);
        assertThatThrownBy(() ->
                        queries.raise(assessor, trial.key, trial.enrolment("departed/discontinued"), "", null, "?"))
                .isInstanceOf(NotFoundException.class);
    }

    @Test
    void anArmIsNamedOnlyWhereNoBlindedPersonReads() {
        Actor clinician = trial.user(Role.CLINICIAN);
        Target target = trial.outcome(BASELINE);
        assertThatThrownBy(() -> trial.raise(target, "High for SHAM.")).hasMessageStartingWith("'sham' names an arm");
        assertThatThrownBy(() -> queries.raise(monitor, trial.key, target, "", Audience.NOT_ASSESSORS, "这是sham组"))
                .hasMessageStartingWith("'sham' names an arm");
        Query secret = queries.raise(monitor, trial.key, target, "", Audience.UNBLINDED, "High for sham.");
        Query open = trial.raise(target, "The form is a shambles");

        assertThat(trial.review(study.coordinator).queries()).hasSize(2);
        assertThat(trial.review(clinician).queries())
                .extracting(Query::reference)
                .containsExactly(open.reference());
        assertThat(trial.tasks(clinician)).containsExactly("Answer 1 query");
        assertThat(queries.list(clinician, trial.key, search("sham."), 0).total())
                .isZero();
        assertThat(queries.list(monitor, trial.key, search("sham."), 0).items())
                .extracting(Query::reference)
                .containsExactly(secret.reference());
        assertThatThrownBy(
                        () -> queries.answer(study.coordinator, trial.key, open.reference(), 1, "She has CBPT therapy"))
                .hasMessageContaining("names an arm");
        assertThat(queries.answer(clinician, trial.key, open.reference(), 1, "Is it sham?")
                        .state())
                .isEqualTo(Query.State.ANSWERED);
    }

    @Test
    void queriesKeepToSitesFollowATransferAndAreFiltered() {
        Actor north = study.user(Role.MONITOR, study.north);
        Actor south = study.user(Role.MONITOR, study.south);
        String device = study.bean(SafetyReporting.class)
                .enterAtSite(study.coordinator, trial.key, study.north, SafetyExamples.deficiency(study.today(), null))
                .reference();
        Query onDevice = trial.raise(Target.safety(null, device), "Which strap?");
        Query onScore = trial.raise(trial.outcome(WEEK_1), AWKWARD);
        queries.answer(study.coordinator, trial.key, onDevice.reference(), 1, "The thumb's");

        assertThat(found(south, QueryFilter.ALL)).isEmpty();
        assertThatThrownBy(() -> queries.close(south, trial.key, onScore.reference(), 1, "No"))
                .isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> queries.raise(south, trial.key, trial.outcome(WEEK_1), "", null, "?"))
                .isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> queries.raise(south, trial.key, onDevice.target(), "", null, "?"))
                .isInstanceOf(NotFoundException.class);
        assertThat(found(north, search("%_ \\ :NAME ? 握力"))).containsExactly(onScore.reference());
        assertThat(found(north, search("thumb's"))).containsExactly(onDevice.reference());
        assertThat(found(north, new QueryFilter(Set.of(Query.State.OPEN), null, null, null, false, "")))
                .containsExactly(onScore.reference());
        assertThat(found(north, new QueryFilter(Set.of(), null, null, Target.Kind.SAFETY, null, "")))
                .containsExactly(onDevice.reference());
        assertThat(found(north, new QueryFilter(Set.of(), null, trial.participant.code(), null, null, "")))
                .containsExactly(onScore.reference());
        assertThat(found(north, new QueryFilter(Set.of(), null, null, null, true, "")))
                .isEmpty();
        assertThat(queries.list(north, trial.key, QueryFilter.ALL, 1).items())
                .extracting(Query::reference)
                .containsExactly(onScore.reference());

        Subject subject = study.bean(Guard.class).participant(monitor, trial.participant, Permission.VIEW_PARTICIPANTS);
        Scope scope = study.bean(Guard.class).study(monitor, trial.key, Permission.EXPORT_DATA);
        QueryLedger ledger = study.bean(QueryLedger.class);
        List<Integer> lengths = new ArrayList<>();
        ledger.forEach(scope, query -> lengths.add(query.revision()));
        assertThat(lengths).containsExactly(2, 1);
        assertThat(List.of(
                        ledger.unclosed(scope),
                        ledger.unclosed(subject),
                        ledger.unclosed(subject, "week-1"),
                        ledger.unclosed(subject, "baseline")))
                .containsExactly(2L, 1L, 1L, 0L);

        study.bean(Enrolling.class).transfer(study.coordinator, trial.participant, study.south, "Moved");
        assertThat(found(north, QueryFilter.ALL)).containsExactly(onDevice.reference());
        assertThat(found(south, QueryFilter.ALL)).containsExactly(onScore.reference());
        assertThat(found(monitor, new QueryFilter(Set.of(), study.south, null, null, null, "")))
                .containsExactly(onScore.reference());
    }

    @Test
    void whereOnlyAssessorsAreBlindedAnArmMayBeNamedToEveryoneElse() {
        TestStudy open = new TestStudy(
                TestServer.backend(), Template.SHAM_CONTROLLED, protocol -> protocol.withBlindedRoles(Set.of()));
        Target target = Target.step(open.screened(open.north).code(), new Step.Screened(Map.of(), ""));
        Actor writer = open.user(Role.MONITOR, open.north);

        assertThat(queries.raise(writer, open.key, target, "", Audience.NOT_ASSESSORS, "Late for sham?")
                        .state())
                .isEqualTo(Query.State.OPEN);
        assertThatThrownBy(() -> queries.raise(writer, open.key, target, "", Audience.EVERYONE, "Late for sham?"))
                .hasMessageContaining("names an arm");
    }

    private Query ask(Target target, String part) {
        return queries.raise(monitor, trial.key, target, part, null, "Is this right?");
    }

    private String known(Actor reader) {
        return List.of(trial.review(reader), queries.list(reader, trial.key, QueryFilter.ALL, 0), trial.tasks(reader))
                .toString();
    }

    private List<String> found(Actor reader, QueryFilter filter) {
        return queries.list(reader, trial.key, filter, 0).items().stream()
                .map(Query::reference)
                .toList();
    }

    private static QueryFilter search(String text) {
        return new QueryFilter(Set.of(), null, null, null, null, text);
    }
}
