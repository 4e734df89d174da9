package org.regrasp.backend.account;

import java.time.Duration;
import java.util.List;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Typed;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** What an administrator does to accounts. */
@Service
@Transactional
public class Accounts {
    public static final Duration TOKEN_LIFE = Duration.ofDays(90);
    private static final String UNNAMED_TOKEN = "Unnamed";

    private final JdbcClient db;
    private final Guard guard;
    private final AuditTrail audit;
    private final AccountRows accounts;
    private final Credentials credentials;
    private final TokenRows tokens;
    private final SessionRows sessions;

    Accounts(
            JdbcClient db,
            Guard guard,
            AuditTrail audit,
            AccountRows accounts,
            Credentials credentials,
            TokenRows tokens,
            SessionRows sessions) {
        this.db = db;
        this.guard = guard;
        this.audit = audit;
        this.accounts = accounts;
        this.credentials = credentials;
        this.tokens = tokens;
        this.sessions = sessions;
    }

    public boolean isAdministrator(Actor actor) {
        guard.signedIn(actor);
        return guard.isAdministrator(actor);
    }

    public List<Member> all(Actor actor) {
        guard.administrator(actor);
        return accounts.members();
    }

    /** Gives the secret of the link with which the new user chooses a password. */
    public String invite(Actor actor, String username, String fullName) {
        guard.administrator(actor);
        return credentials.invite(
                accounts.createInvited(actor, username, fullName).id());
    }

    /** A new link for someone who has lost theirs, or their password. */
    public String inviteAgain(Actor actor, String username) {
        guard.administrator(actor);
        Actor holder = accounts.get(username);
        audit.record(actor, Change.of("password-link-made", holder.username()));
        return credentials.invite(holder.id());
    }

    public void setAdministrator(Actor actor, String username, boolean administrator) {
        guard.administrator(actor);
        Actor holder = someoneElse(actor, username);
        if (administrator) {
            accounts.grant(actor, holder, Role.ADMIN, null, null);
        } else {
            accounts.members().stream()
                    .filter(member -> member.username().equals(holder.username()))
                    .flatMap(member -> member.grants().stream())
                    .filter(grant -> grant.role() == Role.ADMIN)
                    .forEach(grant -> accounts.revoke(actor, holder.username(), grant));
        }
    }

    public void setActive(Actor actor, String username, boolean active, String reason) {
        guard.administrator(actor);
        Actor holder = someoneElse(actor, username);
        db.sql("update account set active = ? where id = ?")
                .params(active, holder.id())
                .update();
        audit.record(
                actor,
                Change.of(active ? "account-reactivated" : "account-deactivated", holder.username())
                        .because(Typed.text(reason, "A reason")));
        if (!active) {
            sessions.endAll(holder, null, "The account was deactivated");
        }
    }

    /** A token for the REST API, with the actor's own rights. It replaces their earlier unnamed one; see {@link ApiTokens}. */
    public String newToken(Actor actor) {
        guard.signedIn(actor);
        tokens.revoke(actor, token -> token.name().equals(UNNAMED_TOKEN), "Replaced");
        return tokens.add(actor, UNNAMED_TOKEN, TOKEN_LIFE);
    }

    /** So that the server always keeps an administrator, even when two remove each other at once. */
    private Actor someoneElse(Actor actor, String username) {
        db.sql("select id from role_grant where role = 'admin' order by id for update")
                .query()
                .listOfRows();
        guard.administrator(actor);
        return accounts.otherThan(actor, username);
    }
}
