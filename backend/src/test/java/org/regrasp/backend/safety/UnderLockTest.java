package org.regrasp.backend.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.closeout.Closeout;
import org.regrasp.backend.closeout.Locking;
import org.regrasp.backend.lock.LockedException;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.SafetyExamples;
import org.regrasp.backend.testing.TestClock;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.Hand;

class UnderLockTest {
    private final TestStudy study = new TestStudy(TestServer.backend(), Template.CBPT_PILOT);
    private final Actor clinician = study.user(Role.CLINICIAN, study.north);
    private final SafetyReporting reporting = study.bean(SafetyReporting.class);
    private final Locking locking = study.bean(Locking.class);
    private final ParticipantKey participant = study.allocated(study.north, Hand.RIGHT, 10);
    private final LocalDate today = study.today();

    @Test
    void noLockStandsInTheWayOfANewAdverseEventOrOfItsUpkeep() {
        TestClock.daysAgo(1, () -> {
            locking.lockVisit(study.coordinator, participant, "baseline", "");
            locking.lockParticipant(study.coordinator, participant, "");
            locking.lockStudy(study.coordinator, study.key, "");
        });
        SafetyFile event = reporting.enter(clinician, participant, SafetyExamples.minorEvent("Headache", today));
        event = reporting.correct(
                clinician, study.key, event, SafetyExamples.minorEvent("Migraine", today), "Diagnosed");
        reporting.makeVoid(clinician, study.key, event, "Wrong participant");
        reporting.enterAtSite(clinician, study.key, study.north, SafetyExamples.deficiency(today, null));
        assertThatThrownBy(() -> reporting.enter(clinician, participant, SafetyExamples.deviation(today)))
                .isInstanceOf(LockedException.class);
        assertThatThrownBy(
                        () -> reporting.enterAtSite(clinician, study.key, study.north, SafetyExamples.deviation(today)))
                .isInstanceOf(LockedException.class);
        assertThat(study.bean(Closeout.class)
                        .ofStudy(study.coordinator, study.key)
                        .safetyNews())
                .containsExactly("AE-1", "DD-1");
    }

    @Test
    void aLockedEventTakesNewsAndGivesNothingBack() {
        SafetyFile minor = reporting.enter(clinician, participant, SafetyExamples.minorEvent("Fall", today));
        locking.lockParticipant(study.coordinator, participant, "");
        assertRefused(
                () -> reporting.makeVoid(clinician, study.key, minor, "Why"),
                () -> reporting.correct(
                        clinician, study.key, minor, SafetyExamples.minorEvent("Stumble", today), "Why"),
                () -> reporting.correct(
                        clinician,
                        study.key,
                        minor,
                        SafetyExamples.seriousEvent(today.minusDays(1), today, null),
                        "Why"));

        SafetyFile file = reporting.correct(
                clinician, study.key, minor, SafetyExamples.seriousEvent(today, today, null), "Admitted");
        file = reporting.rateAsInvestigator(clinician, study.key, file, Causality.POSSIBLE, "");
        file = reporting.rateAsInvestigator(clinician, study.key, file, Causality.PROBABLE, "The strap was loose");
        Duty duty = file.deadlines().getFirst().duty();
        file = reporting.recordReport(clinician, study.key, file, new Dossier.Notice(duty, today, "By phone"), "");
        SafetyFile serious = reporting.followUp(clinician, study.key, file, today, "X-ray taken", false);
        assertRefused(
                () -> reporting.correct(clinician, study.key, serious, SafetyExamples.minorEvent("Fall", today), "Why"),
                () -> reporting.rateAsInvestigator(clinician, study.key, serious, Causality.NOT_RELATED, "Why"),
                () -> reporting.recordReport(
                        clinician, study.key, serious, new Dossier.Notice(duty, today, "By post"), "Why"),
                () -> reporting.retractReport(clinician, study.key, serious, duty, "Why"),
                () -> reporting.retractFollowUp(
                        clinician, study.key, serious, serious.revisions().size(), "Why"));

        AdverseEvent was = (AdverseEvent) serious.facts();
        AdverseEvent ended = new AdverseEvent(
                was.narrative(),
                was.severity(),
                was.criteria(),
                was.escalation(),
                AdverseEvent.Outcome.RESOLVED,
                today);
        assertThat(reporting
                        .correct(clinician, study.key, serious, ended, "Discharged")
                        .dossier()
                        .ongoing())
                .isFalse();
    }

    @Test
    void graverNewsDoesNotCarryAnErasureThroughALock() {
        Narrative told = SafetyExamples.narrative("Strap tore", today.minusDays(2));
        Escalation graver = new Escalation(today, null);
        DeviceDeficiency.Nature nature = DeviceDeficiency.Nature.MALFUNCTION;
        SafetyFile deficiency =
                reporting.enter(clinician, participant, new DeviceDeficiency(told, "Strap", nature, "Blister", null));
        SafetyFile event = reporting.enter(clinician, participant, resolved(told, AdverseEvent.Severity.MILD, today));
        locking.lockParticipant(study.coordinator, participant, "");

        assertRefused(
                () -> reporting.correct(
                        clinician,
                        study.key,
                        deficiency,
                        new DeviceDeficiency(told, "Strap", nature, "", graver),
                        "Why"),
                () -> reporting.correct(
                        clinician,
                        study.key,
                        deficiency,
                        new DeviceDeficiency(told, "Cap", nature, "Blister", graver),
                        "Why"),
                () -> reporting.correct(
                        clinician,
                        study.key,
                        event,
                        resolved(told, AdverseEvent.Severity.SEVERE, today.minusDays(1)),
                        "Why"));
        reporting.correct(
                clinician,
                study.key,
                deficiency,
                new DeviceDeficiency(told, "Strap", nature, "Blister, now infected", graver),
                "Seen today");
        reporting.correct(
                clinician, study.key, event, resolved(told, AdverseEvent.Severity.SEVERE, today), "Seen today");
    }

    private static AdverseEvent resolved(Narrative told, AdverseEvent.Severity severity, LocalDate on) {
        return new AdverseEvent(told, severity, Set.of(), null, AdverseEvent.Outcome.RESOLVED, on);
    }

    private static void assertRefused(ThrowingCallable... changes) {
        assertThat(changes).allSatisfy(change -> assertThatThrownBy(change).isInstanceOf(LockedException.class));
    }
}
