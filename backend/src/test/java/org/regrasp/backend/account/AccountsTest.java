package org.regrasp.backend.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.DeniedException;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.allocation.Unblinding;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.TestClock;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.backend.therapy.Sessions;

class AccountsTest {
    private final TestStudy study = new TestStudy(TestServer.backend(), Template.CBPT_PILOT);
    private final Teams teams = study.bean(Teams.class);
    private final Credentials credentials = study.bean(Credentials.class);

    @Test
    void anInvitationWorksOnceWithinAWeekAndSurvivesAWeakPassword() {
        String name = "new." + study.key.code();
        String link = teams.add(study.coordinator, study.key, name, "New user", Role.ASSESSOR, null)
                .orElseThrow();

        TestClock.daysAgo(-8, () -> assertThat(credentials.invitation(link)).isEmpty());
        assertThatThrownBy(() -> credentials.accept(link, "short")).hasMessageContaining("at least 12");
        assertThatThrownBy(
                        () -> credentials.createFirstAdministrator(link, "intruder", "Intruder", TestServer.PASSWORD))
                .hasMessageContaining("does not make an administrator");
        credentials.accept(link, TestServer.PASSWORD);
        assertThatThrownBy(() -> credentials.accept(link, "another long password"))
                .hasMessageContaining("used or has expired");
        assertThat(credentials.signIn(name.toUpperCase(Locale.ROOT), TestServer.PASSWORD, "test"))
                .isPresent();
        assertThat(credentials.firstAdministratorLink()).isEmpty();
    }

    @Test
    void aSitesCoordinatorCannotTouchAUsersOtherSites() {
        Actor therapist = study.user(Role.THERAPIST, study.south);
        UUID atSouth = grantsOf(study.coordinator, therapist).getFirst().id();
        Actor local = study.user(Role.COORDINATOR, study.north);

        assertThat(teams.add(local, study.key, therapist.username(), "", Role.THERAPIST, study.north))
                .as("no link for someone else's account")
                .isEmpty();
        assertThatThrownBy(() -> teams.add(local, study.key, local.username(), "", Role.MONITOR, null))
                .isInstanceOf(DeniedException.class);
        assertThatThrownBy(() -> teams.add(local, study.key, local.username(), "", Role.MONITOR, study.south))
                .isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> teams.remove(local, study.key, atSouth)).isInstanceOf(NotFoundException.class);
        grantsOf(local, therapist).forEach(grant -> teams.remove(local, study.key, grant.id()));

        assertThat(grantsOf(study.coordinator, therapist))
                .extracting(Member.Grant::site)
                .containsExactly(study.south);
    }

    @Test
    void deactivationEndsSignInTokensAndOpenSessionsAtOnce() {
        Actor monitor = study.withPassword(study.user(Role.MONITOR, null));
        String token = study.bean(Accounts.class).newToken(monitor);
        assertThat(credentials.holderOfToken(token)).contains(monitor);

        study.bean(Accounts.class).setActive(study.server.admin(), monitor.username(), false, "Left");

        assertThat(credentials.holderOfToken(token)).isEmpty();
        assertThat(credentials.signIn(monitor.username(), TestServer.PASSWORD, "test"))
                .isEmpty();
        assertThatThrownBy(() -> study.bean(Participants.class).list(monitor, study.key))
                .isInstanceOf(NotFoundException.class);
    }

    @Test
    void anAssessorStaysBlindWhateverOtherRoleTheyGet() {
        Actor assessor = study.user(Role.ASSESSOR, study.north);
        ParticipantKey participant = study.allocated(study.north);
        teams.add(study.coordinator, study.key, assessor.username(), "", Role.COORDINATOR, null);

        assertThatThrownBy(() -> study.bean(Sessions.class).of(assessor, participant))
                .isInstanceOf(DeniedException.class);
        assertThat(study.bean(Unblinding.class).arm(assessor, participant)).isEmpty();
        UUID blinding = grantsOf(assessor, assessor).stream()
                .filter(grant -> grant.role() == Role.ASSESSOR)
                .findFirst()
                .orElseThrow()
                .id();
        assertThatThrownBy(() -> teams.remove(assessor, study.key, blinding)).hasMessageContaining("Someone else must");
    }

    @Test
    void aBlindedCoordinatorCannotDropTheRoleThatBlindsThem() {
        study.amend(
                protocol -> protocol.withBlindedRoles(EnumSet.complementOf(EnumSet.of(Role.STATISTICIAN, Role.ADMIN))),
                study.north);
        Actor blinded = study.coordinator;
        UUID blinding = grantsOf(blinded, blinded).getFirst().id();
        teams.add(blinded, study.key, blinded.username(), "", Role.STATISTICIAN, null);

        assertThatThrownBy(() -> teams.remove(blinded, study.key, blinding)).hasMessageContaining("Someone else must");
    }

    private List<Member.Grant> grantsOf(Actor reader, Actor holder) {
        return teams.members(reader, study.key).stream()
                .filter(member -> member.username().equals(holder.username()))
                .flatMap(member -> member.grants().stream())
                .toList();
    }
}
