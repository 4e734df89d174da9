package org.regrasp.backend.monitoring;

import java.util.Map;
import java.util.UUID;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.audit.Change;
import org.regrasp.signal.Keyword;

/** Who may read a query or a mark, from the widest circle to the narrowest. To anyone else it does not exist. */
public enum Audience implements Keyword {
    EVERYONE,
    NOT_ASSESSORS,
    UNBLINDED;

    /** Keeps a row {@code x} at {@code site} to its readers, with the {@link #parameters}. */
    static final String READABLE = """
            x.study_id = :study and site.id = any(:sites) and (x.audience = 'everyone'
              or site.id = any(:therapySites) and (x.audience = 'not-assessors' or :seesArms))
            """;

    @Override
    public String words() {
        return switch (this) {
            case EVERYONE -> "Everyone, assessors too";
            case NOT_ASSESSORS -> "Everyone but assessors";
            case UNBLINDED -> "Only those who see the arms";
        };
    }

    public boolean includes(Clearance clearance, Site site) {
        return clearance.may(Permission.VIEW_PARTICIPANTS, site.id())
                && switch (this) {
                    case EVERYONE -> true;
                    case NOT_ASSESSORS ->
                        clearance.may(Permission.VIEW_THERAPY, site.id())
                                && clearance.may(Permission.VIEW_SAFETY, site.id());
                    case UNBLINDED -> NOT_ASSESSORS.includes(clearance, site) && clearance.seesArms();
                };
    }

    Change.Reveals reveals() {
        return switch (this) {
            case EVERYONE -> Change.Reveals.NOTHING;
            case NOT_ASSESSORS -> Change.Reveals.THERAPY;
            case UNBLINDED -> Change.Reveals.ARM;
        };
    }

    static Map<String, Object> parameters(Scope scope) {
        return Map.of(
                "study", scope.studyId(),
                "sites", EVERYONE.sitesIn(scope),
                "therapySites", NOT_ASSESSORS.sitesIn(scope),
                "seesArms", scope.clearance().seesArms());
    }

    private UUID[] sitesIn(Scope scope) {
        return scope.sites().stream()
                .filter(site -> includes(scope.clearance(), site))
                .map(Site::id)
                .toArray(UUID[]::new);
    }
}
