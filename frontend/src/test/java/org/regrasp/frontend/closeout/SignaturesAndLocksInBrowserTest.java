package org.regrasp.frontend.closeout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.monitoring.Queries;
import org.regrasp.backend.monitoring.Target;
import org.regrasp.backend.outcome.Assessments;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.backend.safety.SafetyReporting;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.AwkwardText;
import org.regrasp.backend.testing.SafetyExamples;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStation;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.frontend.safety.SafetyRecordView;
import org.regrasp.frontend.testing.TestSite;
import org.regrasp.frontend.testing.Visitor;
import org.regrasp.frontend.ui.Links;
import org.regrasp.signal.Hand;
import org.regrasp.signal.run.Origin;

class SignaturesAndLocksInBrowserTest {
    private static final Slot ARAT = new Slot("baseline", "arat");

    private final TestStudy study = new TestStudy(TestSite.server(), Template.SHAM_CONTROLLED);
    private final Assessments assessments = study.bean(Assessments.class);
    private final ParticipantKey participant = study.allocated(study.north, Hand.RIGHT, 10);
    private final String tab = Links.participant(participant) + "?tab=signatures-and-locks";
    private final String locks = Links.study(study.key) + "/locks";

    @Test
    void aVisitIsSignedAndLockedAndTheStudyLockedAndUnblinded() {
        Actor clinician = study.user(Role.CLINICIAN, study.north);
        assessments.saveFinal(clinician, participant, ARAT, 0, study.today(), new Result.Total(12), "");
        assessments.markMissing(clinician, participant, new Slot("baseline", "grip_kg"), 0, AwkwardText.in("missing"));
        assessments.saveDraft(
                clinician, participant, new Slot("week-1", "arat"), 0, study.today(), new Result.Total(14));
        study.bean(SafetyReporting.class)
                .enter(clinician, participant, SafetyExamples.seriousEvent(study.today(), study.today(), null));
        study.bean(Queries.class)
                .raise(study.coordinator, study.key, Target.outcome(participant.code(), ARAT), "", null, "Is it 21?");
        try (Visitor signer = TestSite.signedIn(study, clinician);
                Visitor coordinator = TestSite.signedIn(study, study.coordinator)) {
            signer.go(tab)
                    .press("Read and sign Baseline")
                    .sees(AwkwardText.in("missing"))
                    .type("Your password", "not the password")
                    .press("Sign")
                    .sees("The password is wrong")
                    .type("Your password", TestServer.PASSWORD)
                    .press("Sign")
                    .sees("Test clinician");

            signer.go(Links.participant(participant) + "/outcomes/baseline/arat")
                    .press("Correct");
            coordinator
                    .go(tab)
                    .press("Lock Baseline")
                    .sees("2 outcomes have not been entered")
                    .press("Lock anyway")
                    .screenshot("locks-participant");
            signer.type("Total", 21)
                    .press("Save correction")
                    .type("Reason", "Digits swapped")
                    .press("Save correction")
                    .sees("Baseline of " + participant.code() + " is locked");
            assertThat(assessments.chart(clinician, participant).get(ARAT).revision())
                    .isEqualTo(1);

            coordinator
                    .press("Unlock Baseline")
                    .type("Reason", AwkwardText.in("unlock"))
                    .press("Unlock")
                    .sees(AwkwardText.in("unlock"));
            signer.press("Save correction")
                    .go(locks)
                    .sees("Lapsed")
                    .press("Read and sign Baseline")
                    .sees("Changed since Test clinician signed")
                    .screenshot("signature-lapsed")
                    .press("Close");

            coordinator
                    .go(locks)
                    .press("Lock the study")
                    .sees("1 outcome is a draft")
                    // The second is automatic: the baseline lies outside its window.
                    .sees("2 queries are not closed")
                    .screenshot("locks-warning")
                    .press("Lock anyway");
            TestStation station = new TestStation(study, study.north);
            SafetyExamples.reportFaults(
                    station, station.heading(participant, Origin.SIMULATED, 0), "board-unreachable");
            coordinator
                    .press("Unblind the study")
                    .type("Reason", AwkwardText.in("unblinding"))
                    .press("Unblind for good")
                    .sees(AwkwardText.in("unblinding"))
                    .press("Accept")
                    .type("Reason", "In time")
                    .press("Accept")
                    .sees("The study is locked")
                    .press("Cancel")
                    .press("Reject")
                    .type("Reason", AwkwardText.in("rejection"))
                    .press("Reject")
                    .sees(AwkwardText.in("rejection"))
                    .screenshot("locks-study");
            for (String page : List.of(
                    Links.participant(participant) + "?tab=enrolment",
                    Links.participant(participant) + "?tab=recordings",
                    Links.study(study.key) + "/participants",
                    Links.study(study.key) + "/setup")) {
                assertThat(coordinator.go(page).sees("The study is locked").text())
                        .doesNotContain(
                                "Record a departure",
                                "Retract",
                                "Upload a recording",
                                "Screen someone",
                                "Add a site",
                                "Change the target",
                                "Start an amendment");
            }
            signer.go(tab)
                    .sees("Arm: ")
                    .sees("Study locked")
                    .press("Read and sign Casebook")
                    .sees("is a draft. Finish or clear it")
                    .screenshot("signature-casebook")
                    .press("Close");
            signer.go(SafetyRecordView.path(study.key, "AE-1"))
                    .press("Read and sign")
                    .type("Your password", TestServer.PASSWORD)
                    .screenshot("signature-form")
                    .press("Sign")
                    .sees("Holds")
                    .screenshot("signature-safety");
        }
    }
}
