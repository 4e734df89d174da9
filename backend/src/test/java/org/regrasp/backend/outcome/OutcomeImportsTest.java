package org.regrasp.backend.outcome;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.DeniedException;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.audit.AuditLog;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.outcome.ImportPreview.Effect;
import org.regrasp.backend.outcome.OutcomeImports.Receipt;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.participant.Stage;
import org.regrasp.backend.sheet.DateOrder;
import org.regrasp.backend.sheet.Problem;
import org.regrasp.backend.study.Field;
import org.regrasp.backend.study.Instrument;
import org.regrasp.backend.study.Measure;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.OutcomeDesigns;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.Hand;
import org.regrasp.signal.testing.Prerequisites;

class OutcomeImportsTest {
    private static final Slot BASELINE = new Slot("baseline", "arat");

    private TestStudy study = new TestStudy(TestServer.backend(), Template.SHAM_CONTROLLED);
    private final OutcomeImports imports = study.bean(OutcomeImports.class);
    private final Assessments assessments = study.bean(Assessments.class);
    private final ParticipantKey participant = study.allocated(study.north, Hand.LEFT, 10);

    @Test
    void aRepeatChangesNothing() {
        SheetUpload sheet = sheet("participant,visit,date,arat,grip_kg|@P,Baseline,@D,12,6.5|@P,wk 1,@D,14,NA");
        assertThat(apply(sheet, Matching.SUGGESTED, "")).isEqualTo(new Receipt(3, 0, 0, 0));
        long entries = trail("").getFirst().number();
        assertThat(imports.apply(study.coordinator, study.key, sheet, Matching.SUGGESTED, "any", ""))
                .isEqualTo(new Receipt(0, 0, 3, 0));
        assertThat(trail("").getFirst().number()).isEqualTo(entries);
        assertThat(trail("outcome-recorded")).hasSize(3);
        assertThat(trail("outcomes-imported"))
                .singleElement()
                .satisfies(entry -> assertThat(entry.content().after()).contains(sheet.sha256()));
        assertThat(scores())
                .containsOnly(entry("baseline arat", 12.0), entry("baseline grip_kg", 6.5), entry("week-1 arat", 14.0));
    }

    @Test
    void oneErrorStopsEverything() {
        SheetUpload sheet = sheet("participant,visit,date,arat,fma|@P,Baseline,@D,12,|X-9,Baseline,@D,1,|"
                + "@P,Week 9,@D,1,|@P,Week 1,@D,,30|@P,Week 2,2099-01-01,1,|@P,Week 3,,1,");
        assertThat(preview(sheet, Matching.SUGGESTED).problems())
                .extracting(Problem::text)
                .containsExactly(
                        "Row 3, column A 'participant': None of your sites has a participant 'X-9'. Check the code.",
                        "Row 4, column B 'visit': The protocol has no visit 'Week 9'. Match it to one, or leave its rows out.",
                        "Row 5, column E 'fma': The protocol does not take Fugl-Meyer at Week 1.",
                        "Row 6, column D 'arat': The date 2099-01-01 lies in the future.",
                        "Row 7, column D 'arat': The date of the assessment is needed;"
                                + " this study's protocol does not allow undated historical values.");
        assertThatThrownBy(() -> apply(sheet, Matching.SUGGESTED, ""))
                .hasMessageStartingWith("Nothing was imported. Row 3");
        assertThat(scores()).isEmpty();
    }

    @Test
    void anOpenDateIsOneProblemHoweverManyValuesItDates() {
        ImportPreview preview =
                preview(sheet("id,visit,date,arat,grip|@P,Baseline,02/03/2025,12,6.5"), Matching.SUGGESTED);
        assertThat(preview.problems())
                .extracting(Problem::text)
                .singleElement()
                .asString()
                .startsWith("Row 2, column C 'date'");
        assertThat(preview.plan().values()).isEmpty();
    }

    @Test
    void aDifferingValueIsACorrectionThatNeedsAReason() {
        apply(sheet("id,visit,date,arat|@P,Baseline,@D,12"), Matching.SUGGESTED, "");
        SheetUpload sheet = sheet("id,visit,arat|@P,Baseline,21");
        assertThat(preview(sheet, Matching.SUGGESTED).plan().values())
                .extracting(ImportPreview.Value::effect, ImportPreview.Value::before, ImportPreview.Value::after)
                .containsExactly(tuple(Effect.CORRECTION, "12 on " + study.today(), "21 on " + study.today()));
        assertThatThrownBy(() -> apply(sheet, Matching.SUGGESTED, "")).hasMessageContaining("reason");
        assertThat(apply(sheet, Matching.SUGGESTED, "Digits swapped")).isEqualTo(new Receipt(0, 1, 0, 0));
        assertThat(assessments
                        .chart(study.coordinator, participant)
                        .get(BASELINE)
                        .history())
                .extracting(Revision::reason, Revision::imported)
                .containsExactly(tuple("", true), tuple("Digits swapped", true));
        assessments.clear(study.coordinator, participant, BASELINE, 2, "Wrong participant");
        assertThatThrownBy(() -> apply(sheet("id,visit,date,arat|@P,Baseline,@D,12"), Matching.SUGGESTED, ""))
                .hasMessageContaining("reason");
    }

    @Test
    void totalsThatAgreeLeaveItemsAndTriesInPlace() {
        assessments.saveFinal(
                study.coordinator, participant, BASELINE, 0, study.today(), Arat.SCALE.administer(_ -> 1), "");
        assessments.saveFinal(
                study.coordinator,
                participant,
                new Slot("baseline", "grip_kg"),
                0,
                study.today(),
                Result.Tries.of(List.of(6.0, 6.5, 7.1), List.of()),
                "");
        assertThat(apply(sheet("id,visit,date,arat,grip|@P,Baseline,@D,19,6.53"), Matching.SUGGESTED, ""))
                .isEqualTo(new Receipt(0, 0, 2, 0));
    }

    @Test
    void whatWasEnteredAfterThePreviewIsNotOverwritten() {
        SheetUpload sheet = sheet("id,visit,date,arat|@P,Baseline,@D,12");
        String fingerprint = preview(sheet, Matching.SUGGESTED).plan().fingerprint();
        assessments.saveFinal(study.coordinator, participant, BASELINE, 0, study.today(), new Result.Total(13), "");
        assertThatThrownBy(() ->
                        imports.apply(study.coordinator, study.key, sheet, Matching.SUGGESTED, fingerprint, "A reason"))
                .isInstanceOf(ConflictException.class);
        assertThat(scores()).containsOnly(entry("baseline arat", 13.0));
    }

    @Test
    void redcapEventsAndSidesAreMatchedToTheStudy() {
        SheetUpload sheet = sheet(
                "record_id,redcap_event_name,date,grip_left,grip_right|@P,enrolment_arm_1,@D,1,1|@P,week_1_arm_2,@D,6.5,30|@P,final_arm_2,@D,7.5,31");
        apply(sheet, Matching.SUGGESTED.withVisit("enrolment_arm_1", "").withVisit("final_arm_2", "week-5"), "");
        assertThat(scores()).containsOnly(entry("week-1 grip_kg", 6.5), entry("week-5 grip_kg", 7.5));
    }

    @Test
    void aFormsFieldsAreMergedWithThoseStored() {
        Measure form = new Measure(
                "falls",
                "Falls",
                Instrument.FORM,
                null,
                List.of(
                        new Field("count", "How many", Field.Type.NUMBER, 0.0, null, List.of()),
                        new Field("aid", "Aid", Field.Type.CHOICE, null, null, List.of("N/A", "Stick")),
                        new Field("last", "Last fall", Field.Type.DATE, null, null, List.of())));
        study.amend(protocol -> OutcomeDesigns.withBaselineForm(protocol, form), study.north);
        apply(sheet("id,visit,date,aid|@P,Baseline,@D,n/a"), Matching.SUGGESTED, "");
        SheetUpload more = sheet("id,visit,How many?,falls_last|@P,Baseline,2,02/03/2025");
        assertThat(preview(more, Matching.SUGGESTED).options().asksDateOrder()).isTrue();
        apply(more, Matching.SUGGESTED.withDateOrder(DateOrder.DAY_FIRST), "From the diary");
        assertThat(assessments
                        .chart(study.coordinator, participant)
                        .get(new Slot("baseline", "falls"))
                        .current()
                        .orElseThrow()
                        .result())
                .isEqualTo(new Result.Answers(Map.of("count", "2", "aid", "N/A", "last", "2025-03-02")));
    }

    @Test
    void sitesAndRolesHold() {
        Actor southern = study.user(Role.COORDINATOR, study.south);
        SheetUpload sheet = sheet("id,visit,date,arat|@P,Baseline,@D,12");
        assertThat(imports.preview(southern, study.key, sheet, Matching.SUGGESTED)
                        .problems())
                .extracting(Problem::message)
                .singleElement()
                .asString()
                .startsWith("None of your sites");
        assertThatThrownBy(() -> imports.apply(southern, study.key, sheet, Matching.SUGGESTED, "", ""))
                .hasMessageStartingWith("Nothing was imported");
        assertThatThrownBy(() -> imports.preview(study.user(Role.ASSESSOR, null), study.key, sheet, Matching.SUGGESTED))
                .isInstanceOf(DeniedException.class);
        assertThatThrownBy(() -> apply(
                        sheet("id,site,visit,date,arat|@P," + study.south + ",Baseline,@D,12"), Matching.SUGGESTED, ""))
                .hasMessageContaining("belongs to site");
        assertThatThrownBy(() -> apply(
                        sheet("id,visit,date,arat|H1,Baseline,@D,12"),
                        Matching.SUGGESTED.addingHistoricalAt(study.north),
                        ""))
                .hasMessageContaining("does not allow historical");

        study.amend(OutcomeDesigns::historical, study.north, study.south);
        Matching adding = Matching.SUGGESTED.addingHistoricalAt(study.south);
        assertThat(imports.preview(
                                southern,
                                study.key,
                                sheet("id,site,week,arat|@P,,1,3|H1," + study.north + ",1,3"),
                                adding)
                        .problems())
                .extracting(Problem::row)
                .containsExactly(2, 3);
        assertThatThrownBy(() -> imports.preview(
                        southern,
                        study.key,
                        sheet("id,week,arat|H1,1,3"),
                        Matching.SUGGESTED.addingHistoricalAt(study.north)))
                .isInstanceOf(NotFoundException.class);
    }

    @Test
    void importsTheReinventSheetByMatchingAColumn() throws IOException {
        study = new TestStudy(TestServer.backend(), Template.CBPT_PILOT, OutcomeDesigns::reinvent);
        SheetUpload sheet = shared("reinvent.csv");
        assertThat(preview(sheet, Matching.SUGGESTED).plan().unknownCodes()).containsExactly("1", "2", "3", "4");
        Matching matching = Matching.SUGGESTED
                .withColumn(4, ColumnUse.value("wrist", "total"))
                .addingHistoricalAt(study.south);
        assertThat(apply(sheet, matching, "")).isEqualTo(new Receipt(72, 0, 0, 4));
        assertThat(scores(study.key.participant("3")))
                .hasSize(18)
                .contains(
                        entry("v1 fma_ue", 14.0),
                        entry("v7 grip_kg", 8.477),
                        entry("v10 wrist", 17.0),
                        entry("v10 sis16", 50.0));
        assertThat(apply(sheet, matching, "")).isEqualTo(new Receipt(0, 0, 72, 0));
    }

    @Test
    void importsTheBarthelSheetWithAColumnAWeek() throws IOException {
        study = new TestStudy(TestServer.backend(), Template.CBPT_PILOT, OutcomeDesigns::barthel);
        SheetUpload sheet = shared("barthel.csv");
        Matching matching = Matching.SUGGESTED
                .addingHistoricalAt(study.north)
                .withVisitColumns(preview(sheet, Matching.SUGGESTED), ColumnUse.value("barthel", "total"));
        assertThat(apply(sheet, matching, "")).isEqualTo(new Receipt(192, 0, 0, 24));
        assertThat(scores(study.key.participant("24")))
                .hasSize(8)
                .contains(entry("v1 barthel", 15.0), entry("v5 barthel", 40.0), entry("v8 barthel", 65.0));
        assertThat(study.bean(Participants.class)
                        .detail(study.coordinator, study.key.participant("24"))
                        .enrolment()
                        .standing()
                        .stage())
                .isEqualTo(Stage.HISTORICAL);
    }

    private SheetUpload sheet(String rows) {
        return new SheetUpload(
                "sheet.csv",
                (rows.replace("|", "\n")
                                        .replace("@P", participant.code().toLowerCase(Locale.ROOT))
                                        .replace("@D", study.today().toString())
                                + "\n")
                        .getBytes(UTF_8));
    }

    private static SheetUpload shared(String name) throws IOException {
        return new SheetUpload(name, Files.readAllBytes(Prerequisites.shared("data/outcomes/" + name)));
    }

    private ImportPreview preview(SheetUpload sheet, Matching matching) {
        return imports.preview(study.coordinator, study.key, sheet, matching);
    }

    private Receipt apply(SheetUpload sheet, Matching matching, String reason) {
        return imports.apply(
                study.coordinator,
                study.key,
                sheet,
                matching,
                preview(sheet, matching).plan().fingerprint(),
                reason);
    }

    private List<AuditLog.Entry> trail(String search) {
        return study.bean(AuditLog.class).ofStudy(study.coordinator, study.key, search, Long.MAX_VALUE);
    }

    private Map<String, Double> scores() {
        return scores(participant);
    }

    private Map<String, Double> scores(ParticipantKey key) {
        return study
                .bean(Scores.class)
                .of(study.bean(Guard.class).participant(study.coordinator, key, Permission.VIEW_PARTICIPANTS))
                .stream()
                .collect(Collectors.toMap(score -> score.visit() + " " + score.measure(), Scores.Score::value));
    }
}
