package org.regrasp.backend.participant;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.Keyword;

/** Something that happened to a participant, stored as JSON. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "step")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Step.Screened.class, name = "screened"),
    @JsonSubTypes.Type(value = Step.Excluded.class, name = "excluded"),
    @JsonSubTypes.Type(value = Step.Consented.class, name = "consented"),
    @JsonSubTypes.Type(value = Step.BaselineTaken.class, name = "baseline-taken"),
    @JsonSubTypes.Type(value = Step.FoundEligible.class, name = "found-eligible"),
    @JsonSubTypes.Type(value = Step.Allocated.class, name = "allocated"),
    @JsonSubTypes.Type(value = Step.Departed.class, name = "departed"),
    @JsonSubTypes.Type(value = Step.Transferred.class, name = "transferred"),
    @JsonSubTypes.Type(value = Step.Imported.class, name = "imported")
})
public sealed interface Step {
    int VERSION = 1;

    /** What happened, in a few words. */
    String title();

    default String reason() {
        return "";
    }

    /** {@code answers} are by criterion key; yes is 1 and no is 0. Each screening replaces the one before. */
    record Screened(Map<String, Integer> answers, String reason) implements Step {
        public Screened {
            answers = Collections.unmodifiableMap(new TreeMap<>(answers));
            reason = Typed.optionalText(reason, "The reason");
        }

        @Override
        public String title() {
            return "Screened";
        }
    }

    record Excluded(Cause cause, String reason) implements Step {
        public enum Cause implements Keyword {
            CRITERIA_NOT_MET,
            DECLINED,
            OTHER
        }

        public Excluded {
            reason = cause == Cause.OTHER ? Typed.name(reason, "The reason") : Typed.optionalName(reason, "The reason");
        }

        @Override
        public String title() {
            return "Excluded: " + cause.words().toLowerCase(Locale.ROOT);
        }
    }

    record Consented(String formVersion) implements Step {
        @Override
        public String title() {
            return "Consented to form version " + formVersion;
        }
    }

    record BaselineTaken(Baseline baseline, String reason) implements Step {
        public BaselineTaken {
            reason = Typed.optionalText(reason, "The reason");
        }

        @Override
        public String title() {
            return "Baseline data recorded";
        }
    }

    record FoundEligible() implements Step {
        @Override
        public String title() {
            return "Found eligible";
        }
    }

    /** The arm lies elsewhere, where blinded users never read. */
    record Allocated() implements Step {
        @Override
        public String title() {
            return "Allocated";
        }
    }

    /** The reason is short, because the CONSORT diagram prints it. */
    record Departed(Departure kind, String reason) implements Step {
        public Departed {
            reason = Typed.name(reason, "The reason");
        }

        @Override
        public String title() {
            return kind.words();
        }
    }

    record Transferred(String fromSite, String toSite, String reason) implements Step {
        public Transferred {
            reason = Typed.text(reason, "The reason");
        }

        @Override
        public String title() {
            return "Transferred from " + fromSite + " to " + toSite;
        }
    }

    /** Known only from a sheet of historical values: never screened, treated or counted in the flow. */
    record Imported() implements Step {
        @Override
        public String title() {
            return "Added with historical values";
        }
    }
}
