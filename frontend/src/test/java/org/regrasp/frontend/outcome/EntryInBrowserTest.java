package org.regrasp.frontend.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.outcome.Assessments;
import org.regrasp.backend.outcome.FuglMeyer;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.Revision;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.backend.study.Field;
import org.regrasp.backend.study.Instrument;
import org.regrasp.backend.study.Measure;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.OutcomeDesigns;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.frontend.testing.TestSite;
import org.regrasp.frontend.testing.Visitor;
import org.regrasp.signal.Hand;

class EntryInBrowserTest {
    private static final Slot ARAT = new Slot("week-1", "arat");

    private final TestStudy study = new TestStudy(TestSite.server(), Template.SHAM_CONTROLLED);
    private final Assessments assessments = study.bean(Assessments.class);
    private final ParticipantKey participant = study.allocated(study.north, Hand.LEFT, 8);
    private final Actor assessor = study.user(Role.ASSESSOR, study.north);

    @Test
    void anAssessorEntersAVisitOnATabletAndCorrectsIt() {
        try (Visitor tablet = TestSite.signedIn(study, assessor)) {
            tablet.page.setViewportSize(820, 1180);
            tablet.open(OutcomeWords.overview(participant))
                    .follow("ARAT at Week 1: Due")
                    .type("Assessed on", study.today().minusDays(1))
                    .answer("Block, 10 cm", "3")
                    .sees("18 / 57")
                    .answer("Pouring water", "1")
                    .answer("Wide tube", "0")
                    .screenshot("outcome-arat-tablet");
            assertThat(tablet.page.locator(".item vaadin-radio-button").first().boundingBox().height)
                    .isGreaterThanOrEqualTo(44);
            tablet.press("Save as final")
                    .sees("Score 'Bearing, ring finger' and 8 more items")
                    .press("Save draft")
                    .sees("Draft saved")
                    .answer("Bearing, ring finger", "0")
                    .answer("Marble, index finger", "0")
                    .answer("Hand behind the head", "3")
                    .sees("28 / 57")
                    .press("Save as final");

            tablet.sees("Impaired hand (left)");
            PlaywrightAssertions.assertThat(tablet.page.locator("h1")).isInViewport();
            List<String> tries = List.of("6,1", "6.2", "6,6");
            for (int index = 0; index < tries.size(); index++) {
                tablet.page.getByLabel("Try " + (index + 1)).first().fill(tries.get(index));
            }
            tablet.page.keyboard().press("Tab");
            tablet.sees("6.3 kg")
                    .screenshot("outcome-grip-tablet")
                    .press("Save as final")
                    .sees("History of all entries");

            tablet.open(OutcomeWords.link(participant, ARAT))
                    .press("Correct")
                    .answer("Pouring water", "2")
                    .press("Save correction")
                    .press("Save correction")
                    .sees("The reason for the correction is needed")
                    .type("Reason", "<b>Video</b> reviewed")
                    .press("Save correction")
                    .sees("Grip: Pouring water: 1 → 2")
                    .sees("<b>Video</b> reviewed")
                    .screenshot("outcome-result-tablet");
            tablet.open(OutcomeWords.link(participant, new Slot("baseline", "box_block")))
                    .press("Mark as missing")
                    .type("Reason", "No kit")
                    .press("Mark as missing")
                    .follow("All visits")
                    .sees("Corrected")
                    .screenshot("outcome-panel-tablet");
            assertThat(tablet.page.locator(".outcomes").textContent())
                    .doesNotContainIgnoringCase("sham")
                    .doesNotContainIgnoringCase("therapy")
                    .doesNotContain("CBPT");
            tablet.page.setViewportSize(1360, 900);
            tablet.screenshot("outcome-panel");
        }
        assertThat(assessments.chart(assessor, participant).at("week-1"))
                .extracting(assessment -> assessment.current().orElseThrow().on())
                .containsOnly(study.today().minusDays(1));
        Result.Items stored = (Result.Items) result(ARAT);
        assertThat(stored.observed())
                .isEqualTo(Map.of("grasp-1", 3, "grip-1", 2, "grip-2", 0, "pinch-1", 0, "pinch-2", 0, "gross-1", 3));
        assertThat(result(new Slot("week-1", "grip_kg"))).isEqualTo(Result.Tries.of(List.of(6.1, 6.2, 6.6), List.of()));
    }

    @Test
    void quickTypingScoresEachItemInTurnAndSkipsThoseThatARuleSettles() {
        Slot slot = new Slot("baseline", "fma_ue");
        String digits = "20" + "210210210" + "112" + "221" + "01201" + "2222110" + "120";
        try (Visitor desk = TestSite.signedIn(study, assessor)) {
            desk.open(OutcomeWords.link(participant, slot))
                    .page
                    .locator(".item input")
                    .first()
                    .focus();
            desk.page.keyboard().type(digits);
            desk.sees("37 / 66")
                    .sees("Complete.")
                    .screenshot("outcome-fma")
                    .follow("ARAT")
                    .sees("Leave without saving?")
                    .press("Stay")
                    .press("Save as final")
                    .sees("ARAT at Baseline");
            PlaywrightAssertions.assertThat(desk.page.locator("h1")).isInViewport();
            desk.tick("Only the total is known")
                    .type("Total", "58")
                    .sees("from 0 to 57")
                    .follow("All visits")
                    .press("Leave")
                    .sees("History of all entries");
        }
        Iterator<Integer> typed = digits.chars().map(Character::getNumericValue).iterator();
        assertThat(result(slot)).isEqualTo(FuglMeyer.SCALE.administer(_ -> typed.next()));
    }

    @Test
    void theSecondOfTwoEditorsIsToldAndKeepsTheirEntryOnScreen() {
        try (Visitor second = TestSite.signedIn(study, assessor)) {
            second.open(OutcomeWords.link(participant, ARAT))
                    .tick("Only the total is known")
                    .type("Total", "20");
            assessments.saveFinal(study.coordinator, participant, ARAT, 0, study.today(), new Result.Total(21), "");
            second.press("Save as final")
                    .sees(study.coordinator.username() + " has changed ARAT at Week 1")
                    .sees("20 / 57")
                    .screenshot("outcome-conflict")
                    .press("Drop mine and show theirs")
                    .sees("entered as a total");
        }
        assertThat(result(ARAT)).isEqualTo(new Result.Total(21));
    }

    @Test
    void aFormTakesEachKindOfFieldAndAMonitorOnlyReadsIt() {
        Slot slot = new Slot("baseline", "falls");
        study.amend(
                protocol -> OutcomeDesigns.withBaselineForm(
                        protocol,
                        new Measure(
                                "falls",
                                "Falls",
                                Instrument.FORM,
                                null,
                                List.of(
                                        new Field("hours", "Hours of sleep", Field.Type.NUMBER, 0.0, 24.0, List.of()),
                                                new Field(
                                                        "aid",
                                                        "Aid",
                                                        Field.Type.CHOICE,
                                                        null,
                                                        null,
                                                        List.of("None", "Stick")),
                                        new Field("last", "Last fall", Field.Type.DATE, null, null, List.of()),
                                                new Field("note", "Note", Field.Type.TEXT, null, null, List.of())))),
                study.north);
        try (Visitor desk = TestSite.signedIn(study, assessor)) {
            desk.open(OutcomeWords.link(participant, slot))
                    .type("Hours of sleep", "25")
                    .sees("must be from 0 to 24")
                    .screenshot("outcome-form")
                    .type("Hours of sleep", "7,5")
                    .choose("Aid", "Stick")
                    .type("Note", "On the stairs")
                    .type("Last fall", "last May")
                    .press("Save as final")
                    .sees("'Last fall' cannot be read")
                    .type("Last fall", "2025-05-02")
                    .press("Save as final")
                    .sees("ARAT at Baseline");
        }
        assertThat(result(slot))
                .isEqualTo(new Result.Answers(
                        Map.of("hours", "7.5", "aid", "Stick", "last", "2025-05-02", "note", "On the stairs")));
        try (Visitor monitor = TestSite.signedIn(study, study.user(Role.MONITOR, study.north))) {
            assertThat(monitor.open(OutcomeWords.link(participant, slot))
                            .sees("On the stairs")
                            .page
                            .locator(".screen vaadin-button")
                            .allTextContents())
                    .as("only the buttons of monitoring, with that of the query on the visit's date")
                    .containsExactly("Raise a query", "Verify", "Close");
        }
    }

    private Result result(Slot slot) {
        Revision current =
                assessments.chart(assessor, participant).get(slot).current().orElseThrow();
        assertThat(current.state()).isEqualTo(Revision.State.FINAL);
        return current.result();
    }
}
