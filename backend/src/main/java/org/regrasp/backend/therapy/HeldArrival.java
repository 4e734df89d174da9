package org.regrasp.backend.therapy;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.lock.Act;
import org.regrasp.backend.station.Caller;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.run.SessionHeading;

/**
 * A run, or a session's report, that arrived after a lock or a withdrawal. It counts nowhere unless it is accepted.
 *
 * @param run null for a report, as {@code report} is for a run
 * @param faults the messages of the faults that it holds, which reach the safety page only with an acceptance
 * @param decision the newest; null while it waits
 */
public record HeldArrival(
        UUID id,
        SessionHeading session,
        Caller station,
        @Nullable Run run,
        @Nullable SessionReport report,
        List<String> faults,
        Cause cause,
        Instant arrivedAt,
        State state,
        @Nullable Act decision) {

    public record Run(int number, double seconds, String sha256, long bytes) {}

    public enum Cause implements Keyword {
        STUDY_LOCKED,
        PARTICIPANT_LOCKED,
        WITHDRAWN
    }

    public enum State implements Keyword {
        WAITING,
        ACCEPTED,
        REJECTED
    }

    public String title() {
        return run == null ? "Report" : "Run " + run.number();
    }
}
