package org.regrasp.frontend.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regrasp.agent.testing.Cli;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.audit.Assurances;
import org.regrasp.backend.audit.AuditLog;
import org.regrasp.backend.audit.TrailFilter;
import org.regrasp.backend.export.ExportKind;
import org.regrasp.backend.export.Exports;
import org.regrasp.backend.participant.Enrolling;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.AwkwardText;
import org.regrasp.backend.testing.TestDatabase;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.backend.testing.Zips;
import org.regrasp.frontend.testing.TestSite;
import org.regrasp.frontend.testing.Visitor;
import org.regrasp.frontend.ui.Links;
import org.regrasp.signal.Hand;
import org.springframework.jdbc.core.simple.JdbcClient;

class AuditInBrowserTest {
    private static final String STRAY = "Mrs Stray rang " + AwkwardText.ALL;

    private final TestStudy study = new TestStudy(TestSite.server(), Template.CBPT_PILOT);
    private final ParticipantKey participant = study.eligible(study.screened(study.north), Hand.RIGHT);
    private final String fingerprint = study.bean(Assurances.class)
            .protection(study.coordinator, study.key)
            .fingerprint();

    @TempDir
    Path folder;

    @Test
    void aCoordinatorFindsAnEntryRedactsItAndSeesTheChainWholeUntilItsOwnerEditsIt() throws SQLException {
        ParticipantKey other = study.screened(study.south);
        study.bean(Enrolling.class)
                .recordBaseline(
                        study.coordinator,
                        participant,
                        study.today(),
                        study.baseline(Hand.RIGHT),
                        study.baseline(Hand.LEFT),
                        STRAY);
        long number = study.bean(AuditLog.class)
                .searchParticipant(study.coordinator, participant, TrailFilter.ANY, Long.MAX_VALUE)
                .items()
                .getFirst()
                .number();
        JdbcClient owner = JdbcClient.create(TestDatabase.owner(study.server));
        String reversal =
                "set session_replication_role = replica; update audit_entry set actor = reverse(actor) where number = "
                        + number;

        try (Visitor coordinator = TestSite.signedIn(study, study.coordinator)) {
            coordinator
                    .follow("Audit trail")
                    .sees(fingerprint)
                    .sees("Refuses any change")
                    .sees(other.code())
                    .screenshot("audit-trail");
            coordinator
                    .type("From (UTC)", "2099-01-01")
                    .sees("No entry matches")
                    .type("To (UTC)", "2098-01-01")
                    .sees("must end after it begins");
            coordinator
                    .type("From (UTC)", "")
                    .search("Kind", "participant step recorded")
                    .type("User", study.coordinator.username())
                    .type("Participant", participant.code());
            PlaywrightAssertions.assertThat(coordinator.page.locator(".table"))
                    .not()
                    .containsText(other.code());
            assertThat(coordinator.sees(STRAY).sees("\"right\" → \"left\"").text())
                    .doesNotContain("site added");

            coordinator
                    .press("Redact entry " + number)
                    .type("Text to remove", "Mrs Stray")
                    .press("Remove for good")
                    .sees("A reason is needed")
                    .type("Reason", "It named a relative")
                    .screenshot("audit-redaction")
                    .press("Remove for good")
                    .sees("[redacted] rang " + AwkwardText.ALL)
                    .press("Verify the chain")
                    .sees("The chain is whole")
                    .type("Kind", "")
                    .sees("It named a relative")
                    .screenshot("audit-whole");
            assertThat(coordinator.text()).doesNotContain("Mrs Stray");

            owner.sql(reversal).update();
            try {
                try (Connection slowing = TestDatabase.owner(study.server).getConnection();
                        Statement statement = slowing.createStatement()) {
                    statement.execute("begin; lock table audit_checkpoint");
                    coordinator.press("Verify the chain").sees("Verifying every entry");
                }
                coordinator
                        .sees("The chain is broken")
                        .sees("Entry " + number + " was altered")
                        .type("User", "")
                        .type("Entry", number);
                PlaywrightAssertions.assertThat(coordinator.page.locator(".table tbody tr"))
                        .hasCount(1);
                coordinator.screenshot("audit-broken");
            } finally {
                owner.sql(reversal).update();
            }

            coordinator
                    .go(Links.participant(participant) + "?tab=audit-trail")
                    .sees("It named a relative")
                    .screenshot("audit-participant");
            assertThat(coordinator.text()).doesNotContain(other.code());
        }
    }

    @Test
    void theVerifyCommandTellsAWholeExportFromAnAlteredOneAndFromWhatIsNone() throws IOException {
        Path archive = Path.of("target", "audit-export.zip");
        try (OutputStream out = Files.newOutputStream(archive)) {
            study.bean(Exports.class).take(study.coordinator, study.key, ExportKind.AUDIT, null, (_, _) -> out);
        }
        assertThat(Cli.run("verify", archive).succeeded().out())
                .contains("The archive is whole", fingerprint, "may be simulated");
        assertThat(Cli.run("verify", archive, "--json", "--fingerprint", fingerprint.toUpperCase(Locale.ROOT))
                        .succeeded()
                        .json()
                        .get("whole")
                        .asBoolean())
                .isTrue();
        assertThat(Cli.run("verify", archive, "--fingerprint", "0".repeat(64)).exit())
                .isOne();

        Map<String, byte[]> files = Zips.unpacked(Files.readAllBytes(archive));
        files.put("entries.csv", Zips.edited(files.get("entries.csv"), "right", "left"));
        Cli altered = Cli.run("verify", Files.write(folder.resolve("edited.zip"), Zips.packed(files)), "--json");
        assertThat(altered.exit()).isOne();
        assertThat(altered.json().at("/findings/0/file").asString()).isEqualTo("entries.csv");
        assertThat(altered.json().get("fingerprint").asString()).isEqualTo(fingerprint);

        assertThat(Cli.run("verify", archive, "--fingerprint", "abc").refusal()).contains("64 hexadecimal digits");
        assertThat(Cli.run("verify", folder.resolve("none.zip")).refusal()).contains("does not exist");
        assertThat(Cli.run("verify", folder).refusal()).contains("is a folder");
        assertThat(Cli.run("verify", "pom.xml", "--json").refusal()).contains("not a ZIP file");
    }
}
