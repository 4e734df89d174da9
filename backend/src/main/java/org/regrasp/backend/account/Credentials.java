package org.regrasp.backend.account;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Secrets;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Sha256;
import org.regrasp.signal.Texts;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** All that can be done without being signed in. Each method is guarded by the secret that it takes. */
@Component
public class Credentials {
    public static final int SHORTEST_PASSWORD = Passwords.SHORTEST;
    private static final String OPERATOR = "(server's operator)";
    private static final Duration INVITATION_LIFE = Duration.ofDays(7);

    /** {@code username} is null for the link that makes the first administrator. */
    public record Invitation(@Nullable String username) {}

    private final JdbcClient db;
    private final Clock clock;
    private final Secrets secrets;
    private final AuditTrail audit;
    private final AccountRows accounts;
    private final Passwords passwords;
    private final SecondFactors factors;
    private final HospitalIdentities identities;
    private final SessionRows sessions;
    private final TokenRows tokens;
    private final LockOuts lockOuts;
    private final RateLimits limits;
    private final Apart apart;

    Credentials(
            JdbcClient db,
            Clock clock,
            Secrets secrets,
            AuditTrail audit,
            AccountRows accounts,
            Passwords passwords,
            SecondFactors factors,
            HospitalIdentities identities,
            SessionRows sessions,
            TokenRows tokens,
            LockOuts lockOuts,
            RateLimits limits,
            Apart apart) {
        this.db = db;
        this.clock = clock;
        this.secrets = secrets;
        this.audit = audit;
        this.accounts = accounts;
        this.passwords = passwords;
        this.factors = factors;
        this.identities = identities;
        this.sessions = sessions;
        this.tokens = tokens;
        this.lockOuts = lockOuts;
        this.limits = limits;
        this.apart = apart;
    }

    /** While the server has no account, gives a new secret for the first administrator's link. Earlier ones lapse. */
    @Transactional
    public Optional<String> firstAdministratorLink() {
        db.sql("delete from invitation where account_id is null").update();
        return accounts.none() ? Optional.of(invite(null)) : Optional.empty();
    }

    /** For whoever starts the server, when no administrator can get in. Removes the second factor, and gives a link's secret. */
    @Transactional
    public String recoveryLink(String username) {
        Actor holder = accounts.find(username)
                .orElseThrow(() -> new BadInputException("There is no account " + Texts.quoted(username) + "."));
        String reason = "Recovered at the server's start";
        if (factors.has(holder)) {
            factors.remove(holder);
            audit.record(
                    OPERATOR,
                    Change.of("second-factor-reset", holder.username()).because(reason));
        }
        lockOuts.liftAll(holder.username());
        sessions.endAll(holder, null, reason);
        audit.record(
                OPERATOR, Change.of("password-link-made", holder.username()).because(reason));
        return invite(holder.id());
    }

    /** For a link that was opened at an address, which may not try many. */
    public Optional<Invitation> invitation(String secret, String address) {
        Optional<Invitation> found = limits.attempt(RateLimits.Kind.LINK, address, () -> invitation(secret));
        if (found.isEmpty()) {
            limits.logFailure("link-refused", address);
        }
        return found;
    }

    public Optional<Invitation> invitation(String secret) {
        return db.sql("""
                select a.username from invitation i left join account a on a.id = i.account_id
                where secret_hash = ? and expires_at > ? and coalesce(a.active, true)
                """)
                .params(Sha256.of(secret), Rows.stamp(clock.instant()))
                .query((row, _) -> new Invitation(row.getString("username")))
                .optional();
    }

    @Transactional
    public Actor createFirstAdministrator(String secret, String username, String fullName, String password) {
        BadInputException.require(
                redeem(secret).username() == null && accounts.none(), "This link does not make an administrator.");
        Actor first = accounts.create(username, fullName);
        accounts.grant(first, first, Role.ADMIN, null, null);
        return setPassword(first, password);
    }

    @Transactional
    public Actor accept(String secret, String password) {
        String username = redeem(secret).username();
        if (username == null) {
            throw new BadInputException("This link makes the first administrator.");
        }
        return setPassword(accounts.get(username), password);
    }

    /**
     * By the password alone, for a place that has a credential of its own, as a station has. Each place has its own
     * lock-out, so that guesses from the internet keep nobody from the bedside.
     */
    public Optional<Actor> signIn(String username, String password, String place) {
        Optional<Actor> actor = passwords
                .signIn(username, password, "password at " + place, place)
                .map(Passwords.Holder::actor);
        actor.ifPresent(known -> apart.record(known.username(), Change.of("signed-in", place)));
        return actor;
    }

    public Optional<Actor> holderOfToken(String token) {
        return tokens.use(token);
    }

    /** Whether it is a token at all, even an expired one, and so no guess. */
    public boolean knowsToken(String token) {
        return tokens.exists(token);
    }

    String invite(@Nullable UUID account) {
        String secret = secrets.next();
        db.sql("delete from invitation where account_id = ?").param(account).update();
        db.sql("insert into invitation values (?, ?, ?)")
                .param(Sha256.of(secret))
                .param(account)
                .param(Rows.stamp(clock.instant().plus(INVITATION_LIFE)))
                .update();
        return secret;
    }

    private Invitation redeem(String secret) {
        return invitation(secret)
                .filter(_ -> db.sql("delete from invitation where secret_hash = ?")
                                .param(Sha256.of(secret))
                                .update()
                        == 1)
                .orElseThrow(() -> new BadInputException("This link has been used or has expired. Ask for a new one."));
    }

    /** Whoever knew the old password may have opened other ways in, so all of them end. The second factor stays. */
    private Actor setPassword(Actor actor, String password) {
        String reason = "A password was set by a link";
        passwords.store(actor, password);
        audit.record(actor, Change.of("password-set", actor.username()));
        sessions.endAll(actor, null, reason);
        tokens.revoke(actor, _ -> true, reason);
        identities.unlink(actor, actor, reason);
        return actor;
    }
}
