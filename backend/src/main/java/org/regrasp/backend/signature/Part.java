package org.regrasp.backend.signature;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Keyword;

/**
 * Something of a study that can be signed.
 *
 * @param participant the code; null only for a safety record, which its reference is enough to find
 * @param key a visit's key, a safety record's reference, or empty for a casebook
 */
public record Part(Kind kind, @Nullable String participant, String key) implements Serializable {
    public enum Kind implements Keyword {
        VISIT,
        CASEBOOK,
        SAFETY_RECORD
    }

    public static Part visit(String participant, String visit) {
        return new Part(Kind.VISIT, participant, visit);
    }

    public static Part casebook(String participant) {
        return new Part(Kind.CASEBOOK, participant, "");
    }

    public static Part safetyRecord(@Nullable String participant, String reference) {
        return new Part(Kind.SAFETY_RECORD, participant, reference);
    }
}
