package org.regrasp.backend.lock;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Site;
import org.regrasp.signal.Keyword;

/**
 * A lock of the study, of a participant or of one of their visits.
 *
 * @param participant the code; null for the study's lock, as is {@code site}
 * @param visit the key; null unless it is a visit's lock, as is {@code visitName}
 * @param unlocked null while it is in force
 * @param unlockedAfterUnblinding whether it was lifted after the study's final unblinding
 */
public record Lock(
        UUID id,
        @Nullable UUID participantId,
        @Nullable String participant,
        @Nullable Site site,
        @Nullable String visit,
        @Nullable String visitName,
        Act locked,
        @Nullable Act unlocked,
        boolean unlockedAfterUnblinding) {

    public enum Level implements Keyword {
        STUDY,
        PARTICIPANT,
        VISIT
    }

    public Level level() {
        return participantId == null ? Level.STUDY : visit == null ? Level.PARTICIPANT : Level.VISIT;
    }

    public boolean inForce() {
        return unlocked == null;
    }

    /** What is locked, to begin a sentence. */
    public String title() {
        return switch (level()) {
            case STUDY -> "The study";
            case PARTICIPANT -> "Participant " + participant;
            case VISIT -> visitName + " of " + participant;
        };
    }

    /** What to tell someone whom it stops. */
    public String explanation() {
        return title() + " is locked. A coordinator can unlock it, with a reason.";
    }

    /** Refuses a write, unless it has been lifted. */
    public void enforce() {
        if (inForce()) {
            throw new LockedException(explanation());
        }
    }

    Lock withoutReasons() {
        return new Lock(
                id,
                participantId,
                participant,
                site,
                visit,
                visitName,
                locked.withoutReason(),
                unlocked == null ? null : unlocked.withoutReason(),
                unlockedAfterUnblinding);
    }
}
