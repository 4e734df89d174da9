package org.regrasp.signal.therapy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.run.RunKind;

/**
 * What a therapy plans its next run from.
 *
 * @param completed the runs that reached their end since calibration last began. One that was cut short is simply not among them
 * @param memory as the participant's earlier sessions left it
 * @param seed the same throughout the session
 */
public record SessionSoFar(
        Setup setup, List<PastRun> completed, @Nullable Stored memory, long seed) {
    public List<PastRun> completed(RunKind kind) {
        return PastRun.ofKind(completed, kind);
    }
}
