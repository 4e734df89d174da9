package org.regrasp.backend.therapy;

import org.regrasp.signal.Keyword;

/** What the server's replay made of a run, from best to worst. */
public enum Verdict implements Keyword {
    CONFIRMED,
    PENDING,
    DIFFERS,
    UNREADABLE;

    @Override
    public String words() {
        return switch (this) {
            case CONFIRMED -> "Confirmed by replay";
            case PENDING -> "Being analysed";
            case DIFFERS -> "Replay differs";
            case UNREADABLE -> "Cannot be analysed";
        };
    }
}
