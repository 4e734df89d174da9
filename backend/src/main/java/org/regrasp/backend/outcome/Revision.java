package org.regrasp.backend.outcome;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Keyword;

/**
 * One state of an assessment. Revisions are only ever added.
 *
 * @param on null for a historical value, and where there is no result
 * @param imported whether it came from a sheet, whose name may betray an arm and so is in the audit trail only
 */
public record Revision(
        int number,
        State state,
        @Nullable LocalDate on,
        @Nullable Result result,
        String reason,
        boolean imported,
        int protocolVersion,
        String recordedBy,
        Instant recordedAt) {
    public enum State implements Keyword {
        DRAFT,
        FINAL,
        MISSING,
        CLEARED;

        /** Whether it counts as the study's data, so that a change to it is a correction. */
        public boolean settled() {
            return this == FINAL || this == MISSING;
        }
    }
}
