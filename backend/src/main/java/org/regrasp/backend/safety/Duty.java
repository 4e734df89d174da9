package org.regrasp.backend.safety;

import org.regrasp.signal.Keyword;

/**
 * One report that a record calls for.
 *
 * @param followUp the number of the note that holds the new finding; 0 for the other occasions
 */
public record Duty(Occasion occasion, int followUp, Recipient recipient) {
    public enum Occasion implements Keyword {
        FIRST_REPORT,
        IMMINENT_RISK,
        NEW_FINDING
    }

    public static Duty firstReportTo(Recipient recipient) {
        return new Duty(Occasion.FIRST_REPORT, 0, recipient);
    }

    public String words() {
        String what = switch (occasion) {
            case FIRST_REPORT -> "Report";
            case IMMINENT_RISK -> "Report of the imminent risk";
            case NEW_FINDING -> "Report of the finding in revision " + followUp;
        };
        return what + " to the " + recipient.keyword();
    }

    Duty to(Recipient other) {
        return new Duty(occasion, followUp, other);
    }
}
