package org.regrasp.backend.account;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.BadInputException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The roles of one study. Its managers see and change only those at their own sites. */
@Service
@Transactional
public class Teams {
    /** {@code lacking} are the user names, among the active members whom the reader sees, that have no second factor. */
    public record SecondFactorRule(boolean required, List<String> lacking) {}

    private final JdbcClient db;
    private final Guard guard;
    private final AuditTrail audit;
    private final AccountRows accounts;
    private final Credentials credentials;
    private final SecondFactors factors;

    Teams(
            JdbcClient db,
            Guard guard,
            AuditTrail audit,
            AccountRows accounts,
            Credentials credentials,
            SecondFactors factors) {
        this.db = db;
        this.factors = factors;
        this.guard = guard;
        this.audit = audit;
        this.accounts = accounts;
        this.credentials = credentials;
    }

    public List<Member> members(Actor actor, StudyKey study) {
        return within(guard.study(actor, study, Permission.MANAGE_TEAM));
    }

    /**
     * Gives someone a role at one site, or at all for null.
     *
     * @return the secret of the link with which a new user chooses a password; empty for an existing account
     */
    public Optional<String> add(
            Actor actor, StudyKey study, String username, String fullName, Role role, @Nullable String siteCode) {
        Scope scope = guard.study(actor, study, Permission.MANAGE_TEAM);
        if (siteCode == null) {
            guard.wholeStudy(actor, study, Permission.MANAGE_TEAM);
        }
        BadInputException.require(
                role != Role.ADMIN, "An administrator is appointed on the accounts page, not in a study.");
        Site site = siteCode == null ? null : scope.site(siteCode);
        Optional<Actor> existing = accounts.find(username);
        Actor holder = existing.orElseGet(() -> accounts.createInvited(actor, username, fullName));
        accounts.grant(actor, holder, role, scope.studyId(), site);
        return existing.isPresent() ? Optional.empty() : Optional.of(credentials.invite(holder.id()));
    }

    public void remove(Actor actor, StudyKey study, UUID grantId) {
        Scope scope = guard.study(actor, study, Permission.MANAGE_TEAM);
        boolean coordinatorsSee = !scope.clearance().blindedRoles().contains(Role.COORDINATOR);
        for (Member member : within(scope)) {
            for (Member.Grant grant : member.grants()) {
                if (grant.id().equals(grantId)) {
                    BadInputException.require(
                            !member.username().equals(actor.username())
                                    || (grant.role() == Role.COORDINATOR && coordinatorsSee),
                            "Someone else must remove your own role, since it may be what blinds you.");
                    accounts.revoke(actor, member.username(), grant);
                    return;
                }
            }
        }
        throw new NotFoundException("That role");
    }

    public SecondFactorRule secondFactorRule(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.MANAGE_TEAM);
        String[] names = within(scope).stream().map(Member::username).toArray(String[]::new);
        return db.sql("""
                select requires_second_factor, array(
                    select username from account where username = any(?) and active and id not in (select account_id from second_factor)
                    order by lower(username)) as lacking
                from study where id = ?
                """)
                .params(names, scope.studyId())
                .query((row, _) ->
                        new SecondFactorRule(row.getBoolean("requires_second_factor"), Rows.texts(row, "lacking")))
                .single();
    }

    public void requireSecondFactor(Actor actor, StudyKey study, boolean required, String reason) {
        Scope scope = guard.wholeStudy(actor, study, Permission.MANAGE_TEAM);
        BadInputException.require(
                !required || factors.has(actor),
                "Set up your own second factor first, under 'Your account', or this would shut you out.");
        int changed = db.sql("update study set requires_second_factor = ? where id = ? and requires_second_factor <> ?")
                .params(required, scope.studyId(), required)
                .update();
        BadInputException.require(changed == 1, "Someone else has made this change already.");
        audit.record(
                actor,
                Change.of(
                                required ? "second-factor-required" : "second-factor-made-optional",
                                scope.clearance().study().code())
                        .in(scope.studyId(), null)
                        .because(Typed.text(reason, "A reason")));
    }

    private List<Member> within(Scope scope) {
        boolean everywhere = scope.clearance().mayEverywhere(Permission.MANAGE_TEAM);
        Predicate<Member.Grant> visible =
                grant -> scope.clearance().study().code().equals(grant.study())
                        && (everywhere
                                || scope.sites().stream()
                                        .anyMatch(site -> site.code().equals(grant.site())));
        return accounts.members().stream()
                .map(member -> new Member(
                        member.username(),
                        member.fullName(),
                        member.state(),
                        member.grants().stream().filter(visible).toList()))
                .filter(member -> !member.grants().isEmpty())
                .toList();
    }
}
