package org.regrasp.backend.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.regrasp.backend.testing.TestServer.PASSWORD;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.access.SecondFactorNeededException;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.TestAuthenticator;
import org.regrasp.backend.testing.TestClock;
import org.regrasp.backend.testing.TestStation;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.exchange.StationApi;

class SecondFactorTest extends WithUser {
    private final OwnSecondFactor factor = study.bean(OwnSecondFactor.class);
    private final AccountRecovery recovery = study.bean(AccountRecovery.class);

    @Test
    void turningItOnNeedsThePasswordAndACodeAndEndsOtherSessions() {
        BrowserSession here = signIn();
        BrowserSession elsewhere = signIn();
        OwnSecondFactor.Offer offer = factor.offer(user);
        String code = Totp.code(offer.key(), Instant.now());
        assertThatThrownBy(() -> factor.turnOn(user, here, offer, NO_PASSWORD, code))
                .hasMessageContaining("password is wrong");
        assertThatThrownBy(() -> factor.turnOn(user, here, offer, PASSWORD, "12345"))
                .hasMessageContaining("code is wrong");

        assertThat(factor.turnOn(user, here, offer, PASSWORD, code)).hasSize(10).doesNotHaveDuplicates();

        assertThat(sessions.standing(here)).isPresent();
        assertThat(sessions.standing(elsewhere)).isEmpty();
        assertThatThrownBy(() -> sessions.withCode(signIn(), code, address)).hasMessageContaining("has been used");
    }

    @Test
    void thePasswordAloneSignsNobodyInAndNoCodeIsTakenTwice() {
        TestAuthenticator app = new TestAuthenticator(study, user);
        List<BrowserSession> waiting = List.of(signIn(), signIn(), signIn());
        assertThat(waiting)
                .allSatisfy(session -> assertThat(sessions.standing(session)).isEmpty());
        String code = app.code();
        TestClock.daysAgo(
                -1,
                () -> assertThatThrownBy(() -> sessions.withCode(waiting.getFirst(), code, address))
                        .hasMessageContaining("lapsed"));

        try (ExecutorService threads = Executors.newFixedThreadPool(waiting.size())) {
            waiting.forEach(session -> threads.execute(() -> {
                Throwable _ = catchThrowable(() -> sessions.withCode(session, code, address));
            }));
        }

        assertThat(waiting.stream().flatMap(session -> sessions.standing(session).stream()))
                .hasSize(1);
        assertThat(trailOf(user.username()))
                .containsOnlyOnce("signed-in")
                .contains("second-factor-asked", "second-factor-failed");
        String fullWidth = Totp.code(app.key, Instant.now().plusSeconds(30))
                .chars()
                .mapToObj(digit -> Character.toString(digit - '0' + '０'))
                .collect(Collectors.joining(" "));
        assertThat(sessions.standing(sessions.withCode(signIn(), fullWidth, address)))
                .isPresent();
    }

    @Test
    void aRecoveryCodeWorksOnceAndNewOnesEndTheOld() {
        List<String> codes = new TestAuthenticator(study, user).recoveryCodes;
        sessions.withCode(signIn(), codes.get(0).toUpperCase(Locale.ROOT).replace('-', ' '), address);
        BrowserSession waiting = signIn();
        assertThatThrownBy(() -> sessions.withCode(waiting, codes.get(0), address))
                .hasMessageContaining("is wrong");
        assertThat(study.bean(OwnAccount.class).overview(user).recoveryCodesLeft())
                .isEqualTo(9);

        List<String> fresh = factor.newRecoveryCodes(user, PASSWORD, codes.get(1));

        assertThatThrownBy(() -> factor.turnOff(user, PASSWORD, codes.get(2))).hasMessageContaining("is wrong");
        factor.turnOff(user, PASSWORD, fresh.getFirst());
        assertThat(trailOf(user.username()))
                .containsSubsequence(
                        "second-factor-added", "recovery-code-used", "recovery-codes-made", "second-factor-removed");
        assertThat(signIn().awaitsCode()).isFalse();
    }

    @Test
    void wrongCodesLockForLongerEachTimeAndNoPasswordBuysMoreGuesses() {
        TestAuthenticator app = new TestAuthenticator(study, user);
        TestClock.daysAgo(1, this::guessFiveCodes);
        guessFiveCodes();
        credentials.accept(study.bean(Accounts.class).inviteAgain(admin, user.username()), PASSWORD);

        assertThatThrownBy(() -> sessions.withCode(signIn(), app.code(), address))
                .hasMessageContaining("Try again in 30 minutes");
    }

    @Test
    void anotherAdministratorResetsItWithAReasonAndThatIsLogged() {
        TestAuthenticator app = new TestAuthenticator(study, user);
        BrowserSession open = sessions.withCode(signIn(), app.code(), address);
        assertThatThrownBy(() -> recovery.resetSecondFactor(admin, admin.username(), "Mine"))
                .hasMessageContaining("Another administrator");
        assertThatThrownBy(() -> recovery.resetSecondFactor(admin, user.username(), " "))
                .hasMessageContaining("reason is needed");

        recovery.resetSecondFactor(admin, user.username(), "Lost phone");

        assertThat(trailOf(user.username())).endsWith("second-factor-reset", "signed-out");
        assertThat(sessions.standing(open)).isEmpty();
        assertThat(signIn().awaitsCode()).isFalse();
    }

    @Test
    void theServersOperatorCanRecoverAnAccountAndThatIsLogged() {
        new TestAuthenticator(study, user);
        assertThatThrownBy(() -> credentials.recoveryLink("nobody")).hasMessage("There is no account 'nobody'.");

        credentials.accept(credentials.recoveryLink(user.username()), PASSWORD);

        assertThat(trailOf(user.username())).endsWith("second-factor-reset", "password-link-made", "password-set");
        assertThat(signIn().awaitsCode()).isFalse();
    }

    @Test
    void aKeyThatCannotBeDecryptedSaysSoAndRecoveryCodesStillWork() {
        TestAuthenticator app = new TestAuthenticator(study, user);
        TestAuthenticator other = new TestAuthenticator(study, study.coordinator);
        db.sql("update second_factor set encrypted_key = (select encrypted_key"
                        + " from second_factor where account_id = ?) where account_id = ?")
                .params(study.coordinator.id(), user.id())
                .update();
        BrowserSession waiting = signIn();

        assertThatThrownBy(() -> sessions.withCode(waiting, other.code(), address))
                .hasMessageContaining("lacks the key");
        assertThat(sessions.standing(sessions.withCode(waiting, app.recoveryCodes.getFirst(), address)))
                .isPresent();
    }

    @Test
    void aStudyThatRequiresItRefusesServicesAndTokensButNotStations() {
        Teams teams = study.bean(Teams.class);
        TestStudy other = new TestStudy(study.server, Template.CBPT_PILOT);
        teams.add(admin, other.key, user.username(), "", Role.MONITOR, null);
        String token = study.bean(Accounts.class).newToken(user);
        String participants = "/studies/" + study.key.code() + "/participants";
        assertThatThrownBy(() -> teams.requireSecondFactor(study.coordinator, study.key, true, "Policy"))
                .hasMessageContaining("your own second factor first");
        new TestAuthenticator(study, study.coordinator);

        teams.requireSecondFactor(study.coordinator, study.key, true, "Policy");
        try {
            assertThat(teams.secondFactorRule(study.coordinator, study.key))
                    .isEqualTo(new Teams.SecondFactorRule(true, List.of(user.username())));
            assertThatThrownBy(() -> study.bean(Participants.class).list(user, study.key))
                    .isInstanceOf(SecondFactorNeededException.class);
            assertThatThrownBy(() -> study.bean(Participants.class).list(other.coordinator, study.key))
                    .isInstanceOf(NotFoundException.class);
            assertThat(get(participants, token).statusCode()).isEqualTo(403);
            assertThat(get(participants, token).body()).contains("requires a second factor");
            assertThat(get("/studies", token).body())
                    .contains('"' + other.key.code() + '"')
                    .doesNotContain('"' + study.key.code() + '"');
            assertThat(study.bean(OwnAccount.class).overview(user).closedStudies())
                    .containsExactly(study.key);
            assertThat(new TestStation(study, study.north).roster().therapists())
                    .extracting(StationApi.Therapist::username)
                    .contains(user.username());

            new TestAuthenticator(study, user);
            assertThat(get(participants, token).statusCode()).isEqualTo(200);
        } finally {
            teams.requireSecondFactor(study.coordinator, study.key, false, "The administrator is shared by all tests");
        }
        assertThat(trailOf(study.coordinator.username()))
                .containsSubsequence("second-factor-required", "second-factor-made-optional");
    }

    private void guessFiveCodes() {
        BrowserSession waiting = signIn();
        for (int i = 0; i < 5; i++) {
            assertThatThrownBy(() -> sessions.withCode(waiting, "12345", address))
                    .hasMessageContaining("is wrong");
        }
    }
}
