package org.regrasp.backend.access;

import java.util.List;
import java.util.UUID;

/** A participant whom the guard has let the actor reach, with the site that they now belong to. */
public record Subject(UUID id, ParticipantKey key, Site site, Clearance clearance) {
    public UUID studyId() {
        return clearance.studyId();
    }

    /** Their site alone. */
    public Scope scope() {
        return new Scope(clearance, List.of(site));
    }

    public boolean allows(Permission permission) {
        return clearance.may(permission, site.id());
    }
}
