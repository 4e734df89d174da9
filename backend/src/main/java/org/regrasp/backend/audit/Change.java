package org.regrasp.backend.audit;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Subject;
import org.regrasp.signal.Json;
import org.regrasp.signal.Keyword;

/** What an audit entry tells. Values are stored as text, or as JSON if they are not text. */
public record Change(
        String action,
        @Nullable UUID studyId,
        @Nullable UUID siteId,
        @Nullable UUID participantId,
        Reveals reveals,
        Content content) {
    /** What a reader would learn, and so whom the entry is hidden from. */
    public enum Reveals implements Keyword {
        NOTHING,
        THERAPY,
        ARM
    }

    public record Content(
            String subject,
            @Nullable String before,
            @Nullable String after,
            @Nullable String reason) {}

    /** An action is a lower-case phrase with hyphens, such as "participant-screened". */
    public static Change of(String action, String subject) {
        return new Change(action, null, null, null, Reveals.NOTHING, new Content(subject, null, null, null));
    }

    public Change in(@Nullable UUID study, @Nullable UUID site) {
        return new Change(action, study, site, participantId, reveals, content);
    }

    public Change about(UUID study, UUID site, @Nullable UUID participant) {
        return new Change(action, study, site, participant, reveals, content);
    }

    public Change about(Subject subject) {
        return about(subject.studyId(), subject.site().id(), subject.id());
    }

    public Change revealing(Reveals what) {
        return new Change(action, studyId, siteId, participantId, what, content);
    }

    public Change from(@Nullable Object before) {
        return with(new Content(content.subject(), text(before), content.after(), content.reason()));
    }

    public Change to(@Nullable Object after) {
        return with(new Content(content.subject(), content.before(), text(after), content.reason()));
    }

    public Change because(String reason) {
        return with(
                new Content(content.subject(), content.before(), content.after(), reason.isEmpty() ? null : reason));
    }

    private Change with(Content other) {
        return new Change(action, studyId, siteId, participantId, reveals, other);
    }

    private static @Nullable String text(@Nullable Object value) {
        return value == null ? null : value instanceof String text ? text : Json.write(value);
    }
}
