package org.regrasp.backend.safety;

import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Keyword;

/**
 * A departure from the protocol.
 *
 * @param important whether it may affect someone's rights or safety, or the reliability of the results
 */
public record Deviation(Narrative narrative, Category category, boolean important) implements Facts {
    public enum Category implements Keyword {
        CONSENT,
        ELIGIBILITY,
        ALLOCATION,
        BLINDING,
        THERAPY,
        VISIT_OR_ASSESSMENT,
        SAFETY_REPORTING,
        OTHER
    }

    @Override
    public RecordKind kind() {
        return RecordKind.PROTOCOL_DEVIATION;
    }

    @Override
    public @Nullable Escalation escalation() {
        return null;
    }
}
