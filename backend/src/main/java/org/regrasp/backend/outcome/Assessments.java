package org.regrasp.backend.outcome;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.common.Typed;
import org.regrasp.backend.lock.Lock;
import org.regrasp.backend.lock.Locks;
import org.regrasp.backend.participant.Baseline;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.participant.Stage;
import org.regrasp.backend.participant.Standing;
import org.regrasp.backend.study.Protocols;
import org.regrasp.signal.BadInputException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Records and corrects outcomes. Each change names the revision that its author saw, and is refused if there is a newer one. */
@Service
@Transactional
public class Assessments {
    /** A revision, with its result's parts as its own protocol version labels them. */
    public record Past(Revision revision, String brief, SequencedMap<String, String> parts) {}

    private final Guard guard;
    private final Roll roll;
    private final Protocols protocols;
    private final AssessmentRows rows;
    private final Locks locks;

    Assessments(Guard guard, Roll roll, Protocols protocols, AssessmentRows rows, Locks locks) {
        this.locks = locks;
        this.guard = guard;
        this.roll = roll;
        this.protocols = protocols;
        this.rows = rows;
    }

    @Transactional(readOnly = true)
    public Chart chart(Actor actor, ParticipantKey key) {
        Subject subject = guard.participant(actor, key, Permission.VIEW_PARTICIPANTS);
        Casebook casebook = casebook(subject);
        Standing standing = casebook.standing();
        List<Assessment> all = casebook.all();
        Map<Slot, String> bars = new HashMap<>();
        all.forEach(assessment -> casebook.bar(assessment).ifPresent(why -> bars.put(assessment.slot(), why)));
        LocalDate ended = standing.endOfFollowUp().map(Standing.Dated::on).orElse(null);
        return new Chart(
                subject.key(),
                subject.site().zone(),
                casebook.today(),
                subject.allows(Permission.RECORD_OUTCOMES),
                standing.stage() == Stage.HISTORICAL,
                standing.baseline().map(Baseline::impairedHand).orElse(null),
                ended,
                standing.needsReconsent(casebook.protocol()),
                all,
                bars,
                all.stream()
                        .filter(assessment -> casebook.lock(assessment).isPresent())
                        .map(assessment -> assessment.visit().key())
                        .collect(Collectors.toSet()));
    }

    /** Oldest first. */
    @Transactional(readOnly = true)
    public List<Past> history(Actor actor, ParticipantKey key, Slot slot) {
        Subject subject = guard.participant(actor, key, Permission.VIEW_PARTICIPANTS);
        Assessment assessment = casebook(subject).get(slot);
        return assessment.history().stream()
                .map(revision -> {
                    Result result = revision.result();
                    if (result == null) {
                        return new Past(revision, "", new LinkedHashMap<>());
                    }
                    Protocols.Version version = protocols.numbered(subject.studyId(), revision.protocolVersion());
                    Assessment then = new Assessment(
                            assessment.visit(),
                            version.protocol().measure(slot.measure()).orElseThrow(),
                            version,
                            List.of(),
                            null);
                    return new Past(revision, then.brief(result), then.scale().parts(result));
                })
                .toList();
    }

    /** Keeps an unfinished result, which no analysis counts. */
    public void saveDraft(
            Actor actor, ParticipantKey key, Slot slot, int seenRevision, @Nullable LocalDate on, Result result) {
        Subject subject = writable(actor, key);
        Casebook casebook = casebook(subject);
        Assessment assessment = seen(casebook, slot, seenRevision);
        BadInputException.require(
                !assessment.settled(),
                assessment.title() + " cannot become a draft again. Correct it, or clear it first.");
        Result stored = casebook.admit(assessment, on, result);
        if (!holds(assessment, Revision.State.DRAFT, on, stored)) {
            rows.append(
                    actor, subject, assessment, new AssessmentRows.Entry(Revision.State.DRAFT, on, stored, "", false));
        }
    }

    /** Records a complete result. Over a final or missing one it is a correction, and needs a reason. */
    public void saveFinal(
            Actor actor,
            ParticipantKey key,
            Slot slot,
            int seenRevision,
            @Nullable LocalDate on,
            Result result,
            String reason) {
        Subject subject = writable(actor, key);
        Casebook casebook = casebook(subject);
        Assessment assessment = seen(casebook, slot, seenRevision);
        Result stored = casebook.admit(assessment, on, result);
        Optional<String> gap = assessment.scale().gap(stored);
        BadInputException.require(gap.isEmpty(), gap.orElse(""));
        BadInputException.require(
                !holds(assessment, Revision.State.FINAL, on, stored),
                "Nothing has changed. Change the result or its date first.");
        String why = assessment.settled()
                ? Typed.text(reason, "The reason for the correction")
                : Typed.optionalText(reason, "The reason");
        rows.append(actor, subject, assessment, new AssessmentRows.Entry(Revision.State.FINAL, on, stored, why, false));
    }

    /** Records that the measure was not taken, and will not be. */
    public void markMissing(Actor actor, ParticipantKey key, Slot slot, int seenRevision, String reason) {
        Subject subject = writable(actor, key);
        Casebook casebook = casebook(subject);
        Assessment assessment = seen(casebook, slot, seenRevision);
        casebook.requireOpen(assessment);
        rows.append(
                actor,
                subject,
                assessment,
                new AssessmentRows.Entry(
                        Revision.State.MISSING, null, null, Typed.text(reason, "The reason why it is missing"), false));
    }

    /** Empties the slot, as after an entry for the wrong participant. The history stays. */
    public void clear(Actor actor, ParticipantKey key, Slot slot, int seenRevision, String reason) {
        Subject subject = writable(actor, key);
        Assessment assessment = seen(casebook(subject), slot, seenRevision);
        BadInputException.require(assessment.current().isPresent(), "There is nothing to clear.");
        rows.append(
                actor,
                subject,
                assessment,
                new AssessmentRows.Entry(
                        Revision.State.CLEARED, null, null, Typed.text(reason, "The reason for clearing"), false));
    }

    private Subject writable(Actor actor, ParticipantKey key) {
        Subject subject = guard.lockParticipant(actor, key, Permission.RECORD_OUTCOMES);
        locks.steady(subject.studyId());
        return subject;
    }

    private Casebook casebook(Subject subject) {
        return requireNonNull(
                rows.casebooks(subject.studyId(), List.of(roll.get(subject))).get(subject.id()));
    }

    private static Assessment seen(Casebook casebook, Slot slot, int seenRevision) {
        Assessment assessment = casebook.get(slot);
        casebook.lock(assessment).ifPresent(Lock::enforce);
        if (assessment.revision() != seenRevision) {
            String who = assessment.history().isEmpty()
                    ? "Someone"
                    : assessment.history().getLast().recordedBy();
            throw new ConflictException(who + " has changed " + assessment.title()
                    + " since you opened it, so your entry was not saved. Look at theirs first.");
        }
        return assessment;
    }

    private static boolean holds(Assessment assessment, Revision.State state, @Nullable LocalDate on, Result result) {
        return assessment
                .current()
                .filter(current ->
                        current.state() == state && Objects.equals(current.on(), on) && result.equals(current.result()))
                .isPresent();
    }
}
