package org.regrasp.backend.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.allocation.Allocations;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.study.Protocol;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.Hand;

class EnrollingTest {
    private final TestStudy study = new TestStudy(TestServer.backend(), Template.CBPT_PILOT);
    private final Enrolling enrolling = study.bean(Enrolling.class);
    private final Actor actor = study.coordinator;
    private final LocalDate today = study.today();

    @Test
    void eachStepNeedsTheOneBefore() {
        ParticipantKey participant = study.screened(study.north);
        Runnable allocate = () -> study.bean(Allocations.class).allocate(actor, participant);
        Runnable baseline =
                () -> enrolling.recordBaseline(actor, participant, today, null, study.baseline(Hand.LEFT), "");

        assertThatThrownBy(baseline::run).hasMessageContaining("consent first");
        assertThatThrownBy(() -> enrolling.consent(actor, participant, today, "0"))
                .hasMessageContaining("is version 1");
        assertThatThrownBy(() -> enrolling.consent(actor, participant, today.plusDays(1), "1"))
                .hasMessageContaining("future");
        enrolling.consent(actor, participant, today, "1");
        assertThatThrownBy(() -> enrolling.confirmEligibility(actor, participant))
                .hasMessageContaining("no answer yet: Age");
        baseline.run();
        assertThatThrownBy(baseline::run)
                .as("a second editor who saw no baseline")
                .isInstanceOf(ConflictException.class);
        assertThatThrownBy(allocate::run).hasMessageContaining("eligibility to be recorded first");
        enrolling.confirmEligibility(actor, participant);
        allocate.run();

        assertThat(stage(participant)).isEqualTo(Stage.ALLOCATED);
        assertThatThrownBy(() -> enrolling.exclude(actor, participant, today, Step.Excluded.Cause.DECLINED, ""))
                .hasMessageContaining("stays in the study's flow");
    }

    @Test
    void limitsAreInclusiveAndAnExclusionNamesTheCriterion() {
        ParticipantKey atLimits = enrolling.screen(
                actor, study.key, study.north, "007", today, Map.of("age", 80, "mmse", 21, "months", 6));
        ParticipantKey beyond = enrolling.screen(actor, study.key, study.north, "008", today, Map.of("mmse", 20));

        assertThatThrownBy(() -> enrolling.exclude(actor, atLimits, today, Step.Excluded.Cause.CRITERIA_NOT_MET, ""))
                .hasMessageContaining("No answer fails");
        enrolling.exclude(actor, beyond, today, Step.Excluded.Cause.CRITERIA_NOT_MET, "");
        assertThat(study.bean(Participants.class).list(actor, study.key))
                .extracting(Participants.Summary::code, Participants.Summary::note)
                .containsExactly(tuple("007", ""), tuple("008", "Criteria not met. MMSE total"));
        assertThatThrownBy(() -> enrolling.screen(actor, study.key, study.south, "007", today, Map.of()))
                .hasMessageContaining("is taken");
    }

    @Test
    void aMistakenStepCanBeRetractedUnlessALaterOneRestsOnIt() {
        ParticipantKey participant = study.allocated(study.north);
        enrolling.depart(actor, participant, today, Departure.WITHDREW, "Wrong person");
        assertThatThrownBy(() -> enrolling.transfer(actor, participant, study.south, "Moved"))
                .hasMessageContaining("withdrawn consent");

        enrolling.retract(actor, participant, 6, "Entered for the wrong code");

        assertThat(stage(participant)).isEqualTo(Stage.ALLOCATED);
        assertThatThrownBy(() -> enrolling.retract(actor, participant, 2, "Consent"))
                .hasMessageContaining("A later step rests on this one");
        assertThatThrownBy(() -> enrolling.retract(actor, participant, 5, "Allocation"))
                .hasMessageContaining("cannot be retracted");
    }

    @Test
    void anAmendmentTakesEffectSiteBySiteAndDataKeepsItsVersion() {
        ParticipantKey north = study.eligible(study.screened(study.north), Hand.RIGHT);
        ParticipantKey south = study.eligible(study.screened(study.south), Hand.RIGHT);
        study.amend(protocol -> protocol.withDetails(new Protocol.Details("Amended", "", "", "2", false)), study.north);
        Allocations allocations = study.bean(Allocations.class);

        allocations.allocate(actor, south);
        assertThatThrownBy(() -> allocations.allocate(actor, north)).hasMessageContaining("consent to version 2");
        enrolling.consent(actor, north, today, "2");
        allocations.allocate(actor, north);

        assertThat(study.bean(Participants.class)
                        .detail(actor, north)
                        .enrolment()
                        .history())
                .extracting(Enrolment.Entry::protocolVersion)
                .containsExactly(1, 1, 1, 1, 2, 2);
    }

    @Test
    void theSuggestedCodeIsFreeInAnyLetterCase() {
        study.screened(study.north, study.north.toLowerCase(Locale.ROOT) + "-001");
        assertThat(study.bean(Participants.class).screeningForms(actor, study.key))
                .extracting(Participants.ScreeningForm::suggestedCode)
                .contains(study.north + "-002");
    }

    private Stage stage(ParticipantKey participant) {
        return study.bean(Participants.class)
                .detail(actor, participant)
                .enrolment()
                .standing()
                .stage();
    }
}
