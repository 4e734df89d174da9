package org.regrasp.backend.account;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Role;
import org.regrasp.signal.Keyword;

/** An account, with those of its roles that the reader may see. */
public record Member(String username, String fullName, State state, List<Grant> grants) {
    public enum State implements Keyword {
        INVITED,
        ACTIVE,
        DEACTIVATED
    }

    /** A null study or site means all of them. */
    public record Grant(
            UUID id,
            Role role,
            @Nullable String study,
            @Nullable String site) {}
}
