package org.regrasp.backend.mail;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Keyword;

/** What has become of a message. {@code problem} is why its last try failed. */
public record Delivery(
        Instant madeAt, State state, @Nullable String problem) {
    public enum State implements Keyword {
        WAITING,
        /** The mail server has taken it. */
        SENT,
        FAILED,
        WITHDRAWN
    }
}
