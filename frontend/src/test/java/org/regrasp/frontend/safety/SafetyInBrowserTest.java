package org.regrasp.frontend.safety;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.allocation.Unblinding;
import org.regrasp.backend.safety.Dossier;
import org.regrasp.backend.safety.Safety;
import org.regrasp.backend.safety.SafetyFile;
import org.regrasp.backend.safety.SafetyReporting;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.SafetyExamples;
import org.regrasp.backend.testing.TestStation;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.frontend.testing.TestSite;
import org.regrasp.frontend.testing.Visitor;
import org.regrasp.signal.Hand;
import org.regrasp.signal.run.Origin;

class SafetyInBrowserTest {
    private final TestStudy study = new TestStudy(TestSite.server(), Template.SHAM_CONTROLLED);
    private final SafetyReporting reporting = study.bean(SafetyReporting.class);
    private final ParticipantKey participant = study.allocated(study.north, Hand.RIGHT, 20);
    private final LocalDate today = study.today();

    @Test
    void aBlindedClinicianTakesASeriousEventFromEntryToItsEnd() {
        String title = "Fall <b>at home</b>";
        try (Visitor clinician = TestSite.signedIn(study, study.user(Role.CLINICIAN, study.north))) {
            clinician
                    .follow("Safety")
                    .sees("None so far")
                    .screenshot("safety-empty")
                    .press("New adverse event");
            clinician
                    .page
                    .getByRole(AriaRole.COMBOBOX, new Page.GetByRoleOptions().setName("Participant"))
                    .pressSequentially("001");
            clinician
                    .page
                    .getByRole(AriaRole.OPTION, new Page.GetByRoleOptions().setName(participant.code()))
                    .click();
            clinician
                    .type("Short title", title)
                    .type("Onset", today.minusDays(6))
                    .type("Site aware on", today.minusDays(5))
                    .choose("Severity", "Severe")
                    .tick("Hospital admission")
                    .press("Save")
                    .sees("'Seriousness known on' is needed")
                    .screenshot("safety-event-form")
                    .type("Seriousness known on", today.minusDays(5))
                    .press("Save")
                    .sees("AE-1 " + title)
                    .sees("2 days overdue")
                    .press("Note as sent")
                    .type("Reference, or how it was sent", "By telephone")
                    .press("Save")
                    .sees("Sent late")
                    .sees("7 days left")
                    .press("Rate as investigator")
                    .choose("Causality", "Possible")
                    .press("Save")
                    .press("Add a note")
                    .type("Note", "The X-ray shows a broken wrist.")
                    .tick("A new finding")
                    .press("Save")
                    .sees("Report of the finding in revision 4 to the sponsor")
                    .press("Update")
                    .choose("Outcome", "Resolved")
                    .type("Ended on", "31/01/2026")
                    .press("Save")
                    .sees("'Ended on' cannot be read")
                    .type("Ended on", today)
                    .type("Reason", "Discharged")
                    .press("Save")
                    .sees("Outcome: Ongoing → Resolved")
                    .screenshot("safety-record");
            assertThat(clinician.text()).doesNotContain("Rate for the sponsor", "Sham therapy", "CBPT therapy");
        }
    }

    @Test
    void aCoordinatorReviewsDraftsAndNeverOverwritesAColleague() {
        TestStation station = new TestStation(study, study.north);
        SafetyExamples.reportFaults(station, station.heading(participant, Origin.SIMULATED, 0), "bad-channel");
        SafetyExamples.reportFaults(
                station,
                station.heading(participant, Origin.SIMULATED, 0),
                "board-error",
                "signal-lost",
                "signal-lost");
        SafetyFile event = reporting.enter(
                study.coordinator,
                participant,
                SafetyExamples.seriousEvent(today.minusDays(4), today.minusDays(4), null));
        reporting.enter(
                study.coordinator, participant, SafetyExamples.minorEvent("Red skin under the thumb's strap", today));
        reporting.enterAtSite(study.coordinator, study.key, study.south, SafetyExamples.deviation(today));
        study.bean(Unblinding.class).unblind(study.user(Role.CLINICIAN, study.north), participant, "A seizure");

        try (Visitor coordinator = TestSite.signedIn(study, study.coordinator)) {
            coordinator
                    .follow("Safety")
                    .sees("2 drafts to review")
                    .sees("1 more with no due date")
                    .sees("A seizure")
                    .screenshot("safety");
            coordinator.page.setViewportSize(768, 1024);
            coordinator
                    .press("Dismiss")
                    .type("Reason", "Gel was added")
                    .press("Dismiss")
                    .sees("Dismissed station faults (1)")
                    .screenshot("safety-tablet")
                    .press("Confirm")
                    .screenshot("safety-draft-form")
                    .press("Save")
                    .sees("DD-1 Station fault: board error, signal lost")
                    .follow("Safety")
                    .follow("AE-1")
                    .screenshot("safety-record-tablet")
                    .press("Add a note")
                    .type("Note", "Mine");
            reporting.followUp(study.coordinator, study.key, event, today, "Theirs", false);
            coordinator.press("Save").sees("has changed AE-1 meanwhile");
        }
        assertThat(study.bean(Safety.class)
                        .detail(study.coordinator, study.key, "AE-1")
                        .file()
                        .dossier()
                        .followUps())
                .extracting(Dossier.FollowUp::text)
                .containsExactly("Theirs");
    }

    @Test
    void aSavedLinkShowsAnotherSiteNothing() {
        reporting.enter(study.coordinator, participant, SafetyExamples.minorEvent("Headache", today));

        try (Visitor southern = TestSite.signedIn(study, study.user(Role.THERAPIST, study.south))) {
            assertThat(southern.open(SafetyRecordView.path(study.key, "AE-1"))
                            .sees("was not found")
                            .text())
                    .doesNotContain("Headache");
        }
    }
}
