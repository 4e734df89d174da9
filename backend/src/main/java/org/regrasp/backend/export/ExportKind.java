package org.regrasp.backend.export;

import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.signal.Keyword;

public enum ExportKind implements Keyword {
    /** Pooled over the arms. */
    ETHICS("Progress report, open", Permission.EXPORT_REPORTS),
    /** By arm, for a data monitoring committee. */
    ETHICS_CLOSED("Progress report, closed", Permission.VIEW_RESULTS),
    AUDIT("Audit trail", Permission.VIEW_AUDIT),
    TABLES("Tables", Permission.EXPORT_DATA),
    ODM("CDISC ODM", Permission.EXPORT_DATA),
    BIDS("Recordings in BIDS", Permission.EXPORT_DATA);

    private final String words;
    private final Permission permission;

    ExportKind(String words, Permission permission) {
        this.words = words;
        this.permission = permission;
    }

    @Override
    public String words() {
        return words;
    }

    public String mediaType() {
        return this == ODM ? "application/xml" : "application/zip";
    }

    public boolean offeredTo(Clearance clearance) {
        return needsAllSites() ? clearance.mayEverywhere(permission) : clearance.may(permission);
    }

    Scope guarded(Guard guard, Actor actor, StudyKey study) {
        return needsAllSites() ? guard.wholeStudy(actor, study, permission) : guard.study(actor, study, permission);
    }

    String extension() {
        return this == ODM ? "xml" : "zip";
    }

    private boolean needsAllSites() {
        return this == ETHICS_CLOSED;
    }
}
