package org.regrasp.backend.signature;

import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.account.Passwords;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.common.Rows;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.regrasp.signal.Sha256;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Shows what there is to sign, and signs exactly that. A signature changes no data, so no lock stands in its way. */
@Service
@Transactional
public class Signing {
    /**
     * Something as it now stands.
     *
     * @param fingerprint what a signer hands back, to show which content they saw
     * @param obstacle why it cannot be signed yet, if so
     * @param signerName the reader's full name, as their signature would show it
     * @param signatures all that it has had, oldest first
     */
    public record Document(
            Part part,
            Shown shown,
            String fingerprint,
            @Nullable String obstacle,
            boolean maySign,
            String signerName,
            ZoneId zone,
            List<Signature> signatures) {}

    private record Audited(String name, String meaning, String sha256) {}

    private final JdbcClient db;
    private final Guard guard;
    private final Contents contents;
    private final Signatures signatures;
    private final Passwords passwords;
    private final AuditTrail audit;
    private final Clock clock;

    Signing(
            JdbcClient db,
            Guard guard,
            Contents contents,
            Signatures signatures,
            Passwords passwords,
            AuditTrail audit,
            Clock clock) {
        this.db = db;
        this.guard = guard;
        this.contents = contents;
        this.signatures = signatures;
        this.passwords = passwords;
        this.audit = audit;
        this.clock = clock;
    }

    /** Oldest first, lapsed ones included. */
    @Transactional(readOnly = true)
    public List<Signature> ofStudy(Actor actor, StudyKey study) {
        return signatures.of(guard.study(actor, study, Permission.VIEW_PARTICIPANTS));
    }

    @Transactional(readOnly = true)
    public Document document(Actor actor, StudyKey study, Part part) {
        Scope scope = guard.study(actor, study, Permission.VIEW_PARTICIPANTS);
        Contents.Content content = contents.of(actor, study, part);
        return new Document(
                content.part(),
                content.shown(),
                content.fingerprint(),
                content.obstacle(),
                scope.clearance().may(Permission.SIGN, content.site().id()),
                fullName(actor),
                content.site().zone(),
                content.signatures());
    }

    /** What one of a part's signatures was made on, whatever has changed since. */
    @Transactional(readOnly = true)
    public Shown signed(Actor actor, StudyKey study, Part part, UUID signatureId) {
        guard.study(actor, study, Permission.VIEW_PARTICIPANTS);
        if (contents.of(actor, study, part).signatures().stream()
                .noneMatch(signature -> signature.id().equals(signatureId))) {
            throw new NotFoundException("That signature");
        }
        return db.sql("select shown from signature where id = ?")
                .param(signatureId)
                .query((row, _) -> Rows.json(row, "shown", Shown.class))
                .single();
    }

    /** Signs the {@link Document} with this fingerprint, or nothing. */
    public void sign(Actor actor, StudyKey study, Part part, String fingerprint, Meaning meaning, String password) {
        Scope scope = guard.study(actor, study, Permission.SIGN);
        Contents.Content content = contents.of(actor, study, part);
        if (!scope.sites().contains(content.site())) {
            throw Permission.SIGN.denial();
        }
        if (!content.fingerprint().equals(fingerprint)) {
            throw new ConflictException(
                    "The content has changed since you opened it, so nothing was signed. Open it again, and read it anew.");
        }
        if (content.obstacle() != null) {
            throw new BadInputException(content.obstacle());
        }
        BadInputException.require(
                content.signatures().stream()
                        .noneMatch(earlier -> earlier.holds()
                                && earlier.meaning() == meaning
                                && earlier.username().equals(actor.username())),
                "You have signed this content already, with this meaning.");
        passwords.confirm(actor, password);
        store(actor, scope.studyId(), content, meaning);
    }

    private void store(Actor actor, UUID studyId, Contents.Content content, Meaning meaning) {
        String shown = Json.write(content.shown());
        String name = fullName(actor);
        Part part = content.part();
        db.sql("insert into signature values (?, default, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(
                        UUID.randomUUID(),
                        Signatures.FORMAT_VERSION,
                        studyId,
                        part.kind().keyword())
                .param(content.participantId())
                .param(part.key())
                .param(content.recordId())
                .params(content.shown().title(), content.rowsDigest(), shown, Sha256.of(shown))
                .params(
                        meaning.keyword(),
                        meaning.statement(),
                        actor.id(),
                        actor.username(),
                        name,
                        Rows.stamp(clock.instant()))
                .update();
        Change change =
                Change.of(part.kind().keyword() + "-signed", content.shown().title());
        audit.record(
                actor,
                change.about(studyId, content.site().id(), content.participantId())
                        .to(new Audited(name, meaning.statement(), Sha256.of(shown)))
                        .revealing(part.kind() == Part.Kind.VISIT ? Change.Reveals.NOTHING : Change.Reveals.THERAPY));
    }

    private String fullName(Actor actor) {
        return db.sql("select full_name from account where id = ?")
                .param(actor.id())
                .query(String.class)
                .single();
    }
}
