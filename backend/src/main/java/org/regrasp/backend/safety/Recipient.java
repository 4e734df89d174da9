package org.regrasp.backend.safety;

import org.regrasp.backend.access.Permission;
import org.regrasp.signal.Keyword;

public enum Recipient implements Keyword {
    SPONSOR,
    AUTHORITY;

    /** Needed to record a report to this recipient. */
    public Permission permission() {
        return this == SPONSOR ? Permission.REPORT_SAFETY : Permission.JUDGE_AS_SPONSOR;
    }
}
