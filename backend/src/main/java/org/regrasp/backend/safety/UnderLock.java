package org.regrasp.backend.safety;

import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.lock.Lock;
import org.regrasp.backend.lock.Locked;
import org.regrasp.backend.lock.LockedException;

/** The duty to report harm outlasts any lock. So a lock lets news be added to a safety record, and nothing be taken back. */
final class UnderLock {
    private UnderLock() {}

    /** An event or deficiency that came after a lock is not under it. */
    static void requireAllowed(Locked locked, SafetyFile file, Revision.Action action, Dossier next) {
        UUID participantId = file.participantId();
        Stream<Lock> covering = Stream.concat(
                locked.study().stream(),
                participantId == null ? Stream.empty() : locked.exactly(participantId, null).stream());
        if (next.facts() instanceof Deviation) {
            covering.findFirst().ifPresent(Lock::enforce);
        } else if (!file.revisions().isEmpty() && !addsNews(action, file.dossier(), next)) {
            Instant entered = file.revisions().getFirst().recordedAt();
            covering.filter(lock -> !lock.locked().at().isBefore(entered))
                    .findFirst()
                    .ifPresent(lock -> {
                        throw new LockedException(
                                lock.explanation() + " Until then " + file.reference()
                                        + " takes notes, reports, first or higher ratings, and an update that it has grown graver or ended."
                                        + " Such an update keeps the title and the first two dates, and may add text after what is there.");
                    });
        }
    }

    private static boolean addsNews(Revision.Action action, Dossier before, Dossier next) {
        return switch (action) {
            case ENTERED, FOLLOWED_UP -> true;
            case REPORTED -> next.notices().size() > before.notices().size();
            case RATED ->
                !lowered(before.byInvestigator(), next.byInvestigator())
                        && !lowered(before.bySponsor(), next.bySponsor());
            case CORRECTED -> takesNothingBack(before.facts(), next.facts()) && develops(before.facts(), next.facts());
            case NOTE_RETRACTED, REPORT_RETRACTED, VOIDED -> false;
        };
    }

    private static boolean lowered(@Nullable Causality before, @Nullable Causality next) {
        return before != null && (next == null || next.compareTo(before) < 0);
    }

    private static boolean takesNothingBack(Facts before, Facts next) {
        Narrative told = before.narrative();
        Narrative now = next.narrative();
        Escalation escalation = before.escalation();
        boolean milder = before instanceof AdverseEvent was
                && next instanceof AdverseEvent is
                && (is.severity().compareTo(was.severity()) < 0
                        || !is.criteria().containsAll(was.criteria())
                        || changesItsEnd(was, is));
        boolean rewritten = before instanceof DeviceDeficiency was
                && next instanceof DeviceDeficiency is
                && !(is.device().startsWith(was.device())
                        && is.nature() == was.nature()
                        && is.harm().startsWith(was.harm()));
        return now.title().equals(told.title())
                && now.on().equals(told.on())
                && now.awareOn().equals(told.awareOn())
                && now.description().startsWith(told.description())
                && now.actionTaken().startsWith(told.actionTaken())
                && !milder
                && !rewritten
                && (escalation == null || !escalation.easedBy(next.escalation()));
    }

    /** An end that was entered stands, unless the event has turned out fatal. */
    private static boolean changesItsEnd(AdverseEvent was, AdverseEvent is) {
        return was.outcome().ended()
                && (is.outcome() == was.outcome()
                        ? !Objects.equals(is.endedOn(), was.endedOn())
                        : is.outcome() != AdverseEvent.Outcome.FATAL);
    }

    /** Whether it has become graver, or an event whose end was open has ended. */
    private static boolean develops(Facts before, Facts next) {
        Escalation escalation = next.escalation();
        return (escalation != null && escalation.easedBy(before.escalation()))
                || (before instanceof AdverseEvent was
                        && next instanceof AdverseEvent is
                        && (is.severity().compareTo(was.severity()) > 0
                                || is.criteria().size() > was.criteria().size()
                                || (!was.outcome().ended() && is.outcome().ended())));
    }
}
