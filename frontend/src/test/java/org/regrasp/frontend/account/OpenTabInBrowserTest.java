package org.regrasp.frontend.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regrasp.backend.testing.TestServer.PASSWORD;

import com.microsoft.playwright.Response;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.account.Accounts;
import org.regrasp.backend.account.BrowserSessions;
import org.regrasp.backend.account.Teams;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.frontend.testing.TestSite;
import org.regrasp.frontend.testing.Visitor;
import org.springframework.jdbc.core.simple.JdbcClient;

class OpenTabInBrowserTest {
    private final TestStudy study = new TestStudy(TestSite.server(), Template.CBPT_PILOT);
    private final Actor user = study.withPassword(study.user(Role.MONITOR, null));
    private final String participants = "studies/" + study.key.code() + "/participants";
    private final String participant = study.screened(study.north).code();
    private final Teams teams = study.bean(Teams.class);
    private final JdbcClient db = study.bean(JdbcClient.class);

    @Test
    void dataLeavesAnOpenTabWithNoClickWhenARoleOrTheUserIsTakenAway() {
        Actor admin = study.server.admin();
        try (Visitor visitor = TestSite.signedIn(study, user)) {
            String download = visitor.go("studies/" + study.key.code() + "/consort")
                    .page
                    .locator("a[href*='VAADIN/dynamic']")
                    .first()
                    .getAttribute("href");
            assertThat(visitor.page
                            .request()
                            .get(study.server.url() + "/" + download)
                            .headers())
                    .containsKey("content-disposition")
                    .containsEntry("cache-control", "no-store");
            visitor.go(participants).sees(participant);
            teams.members(admin, study.key).stream()
                    .filter(member -> member.username().equals(user.username()))
                    .forEach(member -> teams.remove(
                            admin, study.key, member.grants().getFirst().id()));
            assertThat(visitor.sees("Not available").text()).doesNotContain(participant);

            study.bean(Accounts.class).setActive(admin, user.username(), false, "Left");
            assertThat(visitor.sees("You were signed out").text()).doesNotContain(user.username());
        }
    }

    @Test
    void anOpenTabTimesOutThoughItKeepsAskingTheServerAndAKeyPressKeepsIt() {
        try (Visitor visitor = TestSite.signedIn(study, user)) {
            visitor.go(participants).sees(participant);
            idleFor(29 * 60 + 10);
            visitor.sees("You will be signed out within a minute").screenshot("idle-warning");
            visitor.go(participants);
            Response heartbeat = visitor.page.waitForResponse(
                    "**/*v-r=heartbeat*",
                    () -> visitor.page.evaluate(
                            "() => { fetch('?v-r=heartbeat&v-uiId=' + Object.values(Vaadin.Flow.clients).find(c"
                                    + " => c.getUIId).getUIId(), {method: 'POST'}); }"));
            assertThat(heartbeat.status()).isEqualTo(200);
            assertThat(db.sql(
                                    "select active_at < now() - interval '29 minutes' from browser_session where account_id = ?")
                            .param(user.id())
                            .query(Boolean.class)
                            .single())
                    .as("still idle after requests that nobody made by hand")
                    .isTrue();

            visitor.page.keyboard().press("Shift");
            visitor.page.waitForCondition(
                    () -> visitor.page.locator(".idle-warning").count() == 0);
            idleFor(31 * 60);

            assertThat(visitor.sees("30 minutes without activity")
                            .screenshot("signed-out")
                            .text())
                    .doesNotContain(participant);
            for (int i = 0; i < 5; i++) {
                study.bean(BrowserSessions.class).withPassword(user.username(), "x".repeat(73), "test");
            }
            visitor.submit(user.username(), PASSWORD).sees("Try again in 15 minutes");
        }
    }

    private void idleFor(int seconds) {
        db.sql("update browser_session set active_at = now() - make_interval(secs => ?) where account_id = ?")
                .params(seconds, user.id())
                .update();
    }
}
