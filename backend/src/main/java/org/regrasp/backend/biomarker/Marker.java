package org.regrasp.backend.biomarker;

import org.regrasp.signal.Keyword;

public enum Marker implements Keyword {
    CBPT,
    /** Each trial's EEG with the next trial's EMG: what CBPT would be if only the task were shared. */
    SHUFFLED,
    ERD;

    @Override
    public String words() {
        return switch (this) {
            case CBPT -> "CBPT";
            case SHUFFLED -> "Shuffled control";
            case ERD -> "ERD ratio";
        };
    }
}
