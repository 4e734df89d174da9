package org.regrasp.backend.monitoring;

import java.time.Instant;
import org.regrasp.backend.access.Site;
import org.regrasp.signal.Keyword;

/**
 * A monitor's last word on whether a value agrees with its source.
 *
 * @param revision that of the value which they looked at
 * @param note which source they saw, or why they withdrew the mark
 */
public record Mark(
        Target target, Site site, String label, int revision, State state, String note, String by, Instant at) {
    public enum State implements Keyword {
        VERIFIED,
        /** The value has changed since. */
        LAPSED,
        WITHDRAWN
    }
}
