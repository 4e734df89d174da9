package org.regrasp.backend.participant;

import org.regrasp.signal.Keyword;

public enum Stage implements Keyword {
    SCREENING,
    CONSENTED,
    ELIGIBLE,
    EXCLUDED,
    ALLOCATED,
    OFF_THERAPY,
    WITHDRAWN,
    LOST_TO_FOLLOW_UP,
    HISTORICAL;

    @Override
    public String words() {
        return this == LOST_TO_FOLLOW_UP ? "Lost to follow-up" : Keyword.super.words();
    }
}
