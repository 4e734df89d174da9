package org.regrasp.backend.safety;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Keyword;

/**
 * Anything untoward that befell a participant, whatever its cause.
 *
 * @param criteria any one of them makes the event serious
 */
public record AdverseEvent(
        Narrative narrative,
        Severity severity,
        Set<Seriousness> criteria,
        @Nullable Escalation escalation,
        Outcome outcome,
        @Nullable LocalDate endedOn)
        implements Facts {

    /** How intense it was, which says nothing of whether it is serious. */
    public enum Severity implements Keyword {
        MILD,
        MODERATE,
        SEVERE
    }

    public enum Outcome implements Keyword {
        ONGOING,
        RESOLVED,
        RESOLVED_WITH_SEQUELAE,
        FATAL,
        UNKNOWN;

        public boolean ended() {
            return this != ONGOING && this != UNKNOWN;
        }
    }

    public AdverseEvent {
        criteria = Collections.unmodifiableSet(new TreeSet<>(criteria));
        BadInputException.require(
                criteria.isEmpty() || escalation != null,
                "Enter the day on which the site learnt that the event is serious.");
        BadInputException.require(!criteria.isEmpty() || escalation == null, "Choose what makes the event serious.");
        BadInputException.require(
                (outcome == Outcome.FATAL) == criteria.contains(Seriousness.DEATH),
                "A fatal outcome and death as a criterion of seriousness go together. Choose both or neither.");
        BadInputException.require(!outcome.ended() || endedOn != null, "Enter the day on which the event ended.");
        BadInputException.require(outcome.ended() || endedOn == null, "An event with this outcome has no end date.");
        BadInputException.require(
                endedOn == null || !endedOn.isBefore(narrative.on()),
                "The end lies before the onset. Check both dates.");
        if (escalation != null) {
            escalation.requireAfter(narrative);
        }
    }

    @Override
    public RecordKind kind() {
        return RecordKind.ADVERSE_EVENT;
    }
}
