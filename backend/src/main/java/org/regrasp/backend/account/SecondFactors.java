package org.regrasp.backend.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Secrets;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Sha256;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps each account's authenticator key and recovery codes, and takes each code once. */
@Component
class SecondFactors {
    private static final int FORMAT_VERSION = 1;
    private static final int RECOVERY_CODES = 10;
    /** 79 bits, which is too many to try against a stolen hash. */
    private static final int RECOVERY_LENGTH = 16;

    private static final String RECOVERY_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";
    private static final int LONGEST_TYPED = 100;

    private final JdbcClient db;
    private final AuditTrail audit;
    private final Apart apart;
    private final LockOuts lockOuts;
    private final SignInKey signInKey;
    private final Secrets secrets;
    private final Clock clock;

    SecondFactors(
            JdbcClient db,
            AuditTrail audit,
            Apart apart,
            LockOuts lockOuts,
            SignInKey signInKey,
            Secrets secrets,
            Clock clock) {
        this.db = db;
        this.audit = audit;
        this.apart = apart;
        this.lockOuts = lockOuts;
        this.signInKey = signInKey;
        this.secrets = secrets;
        this.clock = clock;
    }

    boolean has(Actor holder) {
        return db.sql("select exists (select from second_factor where account_id = ?)")
                .param(holder.id())
                .query(Boolean.class)
                .single();
    }

    /** {@code typed} shows that the holder's app has the key. */
    void add(Actor holder, String key, String typed) {
        long step = Totp.stepOf(plain(typed), key, clock.instant())
                .orElseThrow(
                        () -> new BadInputException(
                                "The code is wrong. Type the one that the app shows now, and check that the phone's clock is right."));
        int added = db.sql("insert into second_factor values (?, ?, ?, ?, ?) on conflict do nothing")
                .params(
                        holder.id(),
                        FORMAT_VERSION,
                        signInKey.encrypt(key.getBytes(UTF_8), holder.id()),
                        step,
                        Rows.stamp(clock.instant()))
                .update();
        BadInputException.require(added == 1, "You have a second factor already. Turn it off first.");
    }

    void remove(Actor holder) {
        int removed = db.sql("delete from second_factor where account_id = ?")
                .param(holder.id())
                .update();
        BadInputException.require(removed == 1, holder.username() + " has no second factor.");
    }

    /** Earlier ones lapse. */
    List<String> newRecoveryCodes(Actor holder) {
        List<String> codes = Stream.generate(() -> secrets.nextOf(RECOVERY_ALPHABET, RECOVERY_LENGTH))
                .limit(RECOVERY_CODES)
                .toList();
        db.sql("delete from recovery_code where account_id = ?")
                .param(holder.id())
                .update();
        db.sql("insert into recovery_code select ?, unnest(?::text[])")
                .params(
                        holder.id(),
                        codes.stream().map(code -> hash(holder, code)).toArray(String[]::new))
                .update();
        return codes.stream().map(code -> Secrets.grouped(code, '-')).toList();
    }

    /** Takes a code from the app or a recovery code, and uses it up whatever becomes of the caller's transaction. */
    void confirm(Actor holder, String typed, String source) {
        String code = plain(typed);
        BadInputException.require(!code.isEmpty(), "A code is needed.");
        LockOuts.Attempt attempt = lockOuts.begin(holder.username(), LockOuts.CODE);
        if (!apart.commit(() -> code.length() == RECOVERY_LENGTH ? useRecoveryCode(holder, code) : use(holder, code))) {
            lockOuts.failed(attempt, holder, Change.of("second-factor-failed", RateLimits.shown(source)));
            throw new BadInputException("The code is wrong, or has been used. Wait for the app's next code.");
        }
        lockOuts.succeeded(attempt);
    }

    private boolean use(Actor holder, String code) {
        OptionalLong step = db.sql("select encrypted_key, format_version from second_factor where account_id = ?")
                .param(holder.id())
                .query((row, _) -> {
                    Rows.requireKnownFormat(row, FORMAT_VERSION, "Your second factor");
                    return Totp.stepOf(code, key(holder, row.getBytes(1)), clock.instant());
                })
                .optional()
                .orElse(OptionalLong.empty());
        return step.isPresent()
                && db.sql("update second_factor set last_step = :step where account_id = :id and last_step < :step")
                                .param("step", step.getAsLong())
                                .param("id", holder.id())
                                .update()
                        == 1;
    }

    private boolean useRecoveryCode(Actor holder, String code) {
        int used = db.sql("delete from recovery_code where account_id = ? and code_hash = ?")
                .params(holder.id(), hash(holder, code))
                .update();
        if (used == 1) {
            audit.record(holder, Change.of("recovery-code-used", holder.username()));
        }
        return used == 1;
    }

    private String key(Actor holder, byte[] encrypted) {
        return new String(
                signInKey
                        .decrypt(encrypted, holder.id())
                        .orElseThrow(() -> new BadInputException(
                                "This server lacks the key that your second factor was stored with."
                                        + " Use a recovery code, and tell an administrator.")),
                UTF_8);
    }

    /** Needs no key, so that recovery codes outlive the loss of the key folder. */
    private static String hash(Actor holder, String code) {
        return Sha256.of(holder.id() + code);
    }

    /** Without blanks and hyphens, in lower case, and with the digits of any keyboard as 0 to 9. */
    private static String plain(String typed) {
        return typed.codePoints()
                .limit(LONGEST_TYPED)
                .map(character -> Character.digit(character, Character.MAX_RADIX))
                .filter(value -> value >= 0)
                .mapToObj(value -> Integer.toString(value, Character.MAX_RADIX))
                .collect(Collectors.joining());
    }
}
