package org.regrasp.backend.monitoring;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Site;
import org.regrasp.signal.Keyword;

/**
 * A question about a value, with all that has been said on it.
 *
 * @param reference such as Q-7KM3XW
 * @param site the participant's present one
 * @param label the value, and the part of it that is asked about, in words
 * @param part the key of that part; empty for the whole value
 * @param valueThen what stood there when the query was raised
 * @param rule the check that raised it; null if a person did
 * @param thread oldest first
 */
public record Query(
        UUID id,
        String reference,
        Target target,
        @Nullable UUID participantId,
        Site site,
        String label,
        String part,
        String valueThen,
        Audience audience,
        @Nullable Rule rule,
        List<Message> thread) {
    /** The author of what a check writes. No username holds a blank. */
    public static final String AUTOMATIC = "automatic check";

    public enum State implements Keyword {
        OPEN,
        ANSWERED,
        CLOSED
    }

    public enum Action implements Keyword {
        RAISED,
        ANSWERED,
        CLOSED,
        REOPENED;

        public State leaves() {
            return switch (this) {
                case RAISED, REOPENED -> State.OPEN;
                case ANSWERED -> State.ANSWERED;
                case CLOSED -> State.CLOSED;
            };
        }
    }

    public enum Rule implements Keyword {
        OUT_OF_WINDOW,
        IMPLAUSIBLE_JUMP
    }

    public record Message(int number, Action action, String text, String author, Instant at) {
        public boolean automatic() {
            return author.equals(AUTOMATIC);
        }
    }

    public State state() {
        return thread.getLast().action().leaves();
    }

    /** What a writer has seen, and passes back with their message. */
    public int revision() {
        return thread.size();
    }

    public boolean answerableBy(Clearance clearance) {
        return target.kind().answerableBy(clearance, site.id());
    }

    /** Whoever may close it may also reopen it. */
    public boolean closableBy(Clearance clearance) {
        return clearance.may(Permission.RAISE_QUERIES, site.id());
    }
}
