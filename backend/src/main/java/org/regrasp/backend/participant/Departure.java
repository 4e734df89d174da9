package org.regrasp.backend.participant;

import org.regrasp.signal.Keyword;

/** The ways of leaving the planned course. Only a withdrawal can come before allocation. */
public enum Departure implements Keyword {
    NOT_RECEIVED,
    DISCONTINUED,
    FOUND_INELIGIBLE,
    WITHDREW,
    LOST,
    EXCLUDED_FROM_ANALYSIS;

    @Override
    public String words() {
        return switch (this) {
            case NOT_RECEIVED -> "Did not receive the intervention";
            case DISCONTINUED -> "Discontinued the intervention";
            case FOUND_INELIGIBLE -> "Found ineligible after allocation";
            case WITHDREW -> "Withdrew consent";
            case LOST -> "Lost to follow-up";
            case EXCLUDED_FROM_ANALYSIS -> "Excluded from analysis";
        };
    }

    public boolean endsTherapy() {
        return this != EXCLUDED_FROM_ANALYSIS;
    }

    /** The others tell how therapy went, which an assessor must not learn. */
    public boolean endsFollowUp() {
        return this == WITHDREW || this == LOST;
    }
}
