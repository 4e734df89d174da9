package org.regrasp.signal.report;

import org.regrasp.signal.Keyword;

/** The things that a report measures. */
public enum Quantity implements Keyword {
    ERD("ERD"),
    CBPT("CBPT"),
    TIME_FREQUENCY("ERD over time"),
    R_SQUARED("r²"),
    COHERENCE_INDEX("coherence index"),
    COUPLING("CMC, IMC or coherency"),
    MUSCLE_LEVEL("muscle level"),
    RELAXATION("relaxation latency"),
    CLASSIFIER("classifier study");

    private final String words;

    Quantity(String words) {
        this.words = words;
    }

    @Override
    public String words() {
        return words;
    }
}
