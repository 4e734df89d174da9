package org.regrasp.frontend.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regrasp.agent.testing.Cli;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.account.Credentials;
import org.regrasp.backend.consort.Consort;
import org.regrasp.backend.consort.Count;
import org.regrasp.backend.consort.Flow;
import org.regrasp.backend.testing.TestDatabase;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.frontend.Frontend;
import org.regrasp.frontend.testing.TestSite;
import org.regrasp.frontend.testing.Visitor;
import org.springframework.context.ConfigurableApplicationContext;

class WholeStudyTest {
    private static final String PASSWORD = TestServer.PASSWORD;
    private static final List<String> YES = List.of(
            "The stroke has left a hand disabled",
            "The exoskeleton fits the hand",
            "Sees normally, with glasses if need be",
            "Follows a command of two parts",
            "Rises from a low seat without help",
            "Will take out any piercings");
    private static final List<String> NO = List.of(
            "A progressive or serious illness",
            "A metal or active implant, other than dental",
            "Pregnant or breastfeeding");

    @TempDir
    Path station;

    private String url;

    @Test
    void fromAnEmptyServerToTheConsortDiagram() {
        try (ConfigurableApplicationContext server = TestServer.start(Frontend.class, TestDatabase.fresh())) {
            url = "http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port");
            String invitation = createStudy(
                    server.getBean(Credentials.class).firstAdministratorLink().orElseThrow());
            try (Visitor coordinator = accept(invitation, "coordinator")) {
                setUp(coordinator);
                String assessorsLink = coordinator
                        .follow("Team")
                        .press("Add a role")
                        .type("User name", "assessor")
                        .type("Full name", "Test assessor")
                        .choose("Role", "Assessor")
                        .choose("Site", "LDN")
                        .press("Add the role")
                        .takeSecret();
                String[] pairing = coordinator
                        .screenshot("team")
                        .follow("Stations")
                        .press("Add a station")
                        .type("Station's name", "Room 2")
                        .press("Make a pairing code")
                        .takeSecret()
                        .split(" ");
                Cli.run(Stream.concat(Stream.of(pairing).skip(1), Stream.of("--data", station))
                                .toArray())
                        .succeeded();

                screen(coordinator, 19)
                        .sees("Not met")
                        .press("Exclude")
                        .press("Exclude")
                        .sees("Excluded: criteria not met");
                for (String code : List.of("LDN-002", "LDN-003")) {
                    enrol(screen(coordinator, 28).sees(code));
                    session(code).succeeded();
                }
                try (Visitor assessor = accept(assessorsLink, "assessor")) {
                    assessor.follow("Schedule").screenshot("schedule").follow("LDN-002");
                    assessor.page.getByText("ARAT at Week 5:").locator("..").click();
                    assessor.tick("Only the total is known")
                            .type("Total", 31)
                            .press("Save as final")
                            .sees("Grip (kg) at Week 5")
                            .follow("ARAT (done)")
                            .sees("entered as a total")
                            .sees("31");
                    assertThat(assessor.text()).doesNotContain("Arm:", "Sessions");
                }
                coordinator
                        .follow("Participants")
                        .screenshot("participants")
                        .follow("LDN-003")
                        .follow("Enrolment")
                        .press("Record a departure")
                        .choose("What happened", "Withdrew consent")
                        .type("Reason", "Moved away")
                        .press("Save the departure")
                        .sees("Withdrawn");
                assertThat(session("LDN-003").refusal()).contains("LDN-003");

                coordinator
                        .follow("Dashboard")
                        .sees("2 of 12")
                        .screenshot("dashboard")
                        .follow("Stations")
                        .sees("Paired")
                        .screenshot("stations")
                        .follow("CONSORT")
                        .screenshot("consort");
                assertThat(coordinator.text().replaceAll("[\\s\\u00a0]", ""))
                        .contains(
                                "Assessedforeligibility(n=3)",
                                "Excluded(n=1)",
                                "Notmeetinginclusioncriteria(n=1)",
                                "Randomised(n=2)");
                Actor reader = server.getBean(Credentials.class)
                        .signIn("coordinator", PASSWORD, "test")
                        .orElseThrow();
                List<Flow.Column> arms = server.getBean(Consort.class)
                        .diagram(reader, new StudyKey("GRASP"), null)
                        .flow()
                        .columns();
                assertThat(arms).extracting(Flow.Column::name).containsExactly("CBPT therapy", "Sham therapy");
                assertThat(codes(arms, Flow.Column::received)).containsExactlyInAnyOrder("LDN-002", "LDN-003");
                assertThat(codes(arms, Flow.Column::discontinued)).containsExactly("LDN-003");
                assertThat(codes(arms, Flow.Column::lost)).containsExactly("LDN-003");
                assertThat(codes(arms, Flow.Column::analysed)).containsExactly("LDN-002");
                arms.forEach(arm -> assertThat(coordinator.text().replaceAll("[\\s\\u00a0]", ""))
                        .contains(
                                arm.allocated().words().replaceAll("[\\s\\u00a0]", ""),
                                "Analysedforprimaryoutcome(n=" + arm.analysed().n() + ")"));
            }
        }
    }

    private String createStudy(String firstLink) {
        try (Visitor admin = TestSite.visitor(url)) {
            admin.open("welcome/" + firstLink)
                    .type("User name", "admin")
                    .type("Full name", "Test administrator")
                    .type("Password", PASSWORD)
                    .type("Password again", PASSWORD)
                    .screenshot("welcome")
                    .press("Create the administrator")
                    .sees("Your account is ready")
                    .open("welcome/" + firstLink)
                    .sees("has been used");
            String link = admin.signIn("admin", PASSWORD)
                    .press("New study")
                    .type("Code", "GRASP")
                    .type("Title", "A trial in a test")
                    .choose("Start from", "Two-arm sham-controlled trial")
                    .tick("A practice study")
                    .press("Create the study")
                    .sees("Nobody has a role yet")
                    .press("Add a role")
                    .type("User name", "coordinator")
                    .type("Full name", "Test coordinator")
                    .choose("Role", "Coordinator")
                    .press("Add the role")
                    .takeSecret();
            admin.follow("Accounts")
                    .sees("Invited")
                    .screenshot("accounts")
                    .signOut()
                    .sees("Sign in to Regrasp")
                    .screenshot("sign-in");
            return link;
        }
    }

    private Visitor accept(String link, String username) {
        return TestSite.visitor(url)
                .open(link)
                .type("Password", PASSWORD)
                .type("Password again", PASSWORD)
                .press("Save the password")
                .sees("ready")
                .signIn(username, PASSWORD);
    }

    private static void setUp(Visitor coordinator) {
        coordinator
                .follow("Add the study's sites")
                .press("Add a site")
                .type("Code", "LDN")
                .type("Name", "Test hospital")
                .type("Participants to allocate", 12)
                .search("Time zone", "London")
                .press("Add the site")
                .press("Edit the details")
                .type("Registration number", "None")
                .type("Consent form's version", "1.1")
                .press("Save")
                .sees("Version 1.1")
                .press("Therapy settings")
                .type("Trials in a run", 7)
                .press("Save")
                .sees("even number of trials")
                .type("Trials in a run", 8)
                .type("Fixation (s)", "1,5")
                .screenshot("therapy-settings")
                .press("Save")
                .sees("runs of 8 trials")
                .press("Edit the randomisation")
                .choose("Method", "Minimisation")
                .tick("Sex")
                .screenshot("randomisation-settings")
                .press("Save")
                .sees("Minimisation, followed 80%")
                .press("Add a form")
                .type("Name", "Sleep")
                .type("Label", "Hours")
                .type("Highest value", 24)
                .screenshot("form-settings")
                .press("Save")
                .sees("Form: Hours")
                .press("Add a visit")
                .type("Name", "Month 3")
                .type("Day", 91)
                .press("Save")
                .sees("Day 89 to 93");
        coordinator
                .page
                .locator("tr", new Page.LocatorOptions().setHasText("Claustrophobia"))
                .getByText("Remove")
                .click();
        coordinator
                .sees("Remove Claustrophobia?")
                .press("Remove")
                .screenshot("set-up")
                .press("Release version 1")
                .type("Site's approval", "Approved for the test")
                .press("Release")
                .sees("Version 1: released");
    }

    private static Visitor screen(Visitor coordinator, int mmse) {
        coordinator
                .follow("Participants")
                .press("Screen someone")
                .type("Age in years", 64)
                .type("Months since the stroke", 12)
                .type("MMSE total", mmse);
        YES.forEach(question -> coordinator.answer(question, "Yes"));
        NO.forEach(question -> coordinator.answer(question, "No"));
        return coordinator.screenshot("screening").press("Add to the log").follow("Enrolment");
    }

    private static void enrol(Visitor coordinator) {
        coordinator
                .press("Record consent")
                .type("Version on the signed form", "1.1")
                .press("Save the consent")
                .press("Enter baseline data")
                .choose("Sex", "Female")
                .choose("Handedness", "Right")
                .choose("Impaired hand", "Left")
                .choose("Type of stroke", "Ischaemic")
                .type("Date of the stroke", "03-01-26")
                .press("Save the baseline")
                .sees("'Date of the stroke' cannot be read")
                .type("Date of the stroke", LocalDate.now(ZoneOffset.UTC).minusYears(1))
                .screenshot("baseline")
                .press("Save the baseline")
                .press("Confirm eligibility")
                .press("Allocate")
                .press("Allocate now")
                .sees("Arm: ")
                .sees("Enrolment is complete");
    }

    private Cli session(String participant) {
        return Cli.run(
                "station",
                "session",
                "--data",
                station,
                "--study",
                "GRASP",
                "--participant",
                participant,
                "--source",
                "sim",
                "--rate",
                256);
    }

    private static List<String> codes(List<Flow.Column> arms, Function<Flow.Column, Count> box) {
        return arms.stream()
                .flatMap(arm -> box.apply(arm).people().stream())
                .map(Count.Person::code)
                .toList();
    }
}
