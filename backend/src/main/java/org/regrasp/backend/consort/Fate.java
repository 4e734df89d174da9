package org.regrasp.backend.consort;

import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.outcome.Scores;
import org.regrasp.backend.participant.Departure;
import org.regrasp.backend.participant.Standing;
import org.regrasp.backend.participant.Step;

/**
 * Where one allocated person stands in each row of the diagram.
 *
 * @param notReceived why, if the intervention was not received
 * @param discontinued why; null unless they stopped early
 * @param notAnalysed why, if they were lost or excluded
 */
record Fate(
        Count.Person person,
        Start start,
        String notReceived,
        @Nullable String discontinued,
        End end,
        String notAnalysed) {
    enum Start {
        RECEIVED,
        NOT_RECEIVED,
        AWAITED
    }

    enum End {
        ANALYSED,
        EXCLUDED,
        LOST,
        FOLLOWED
    }

    /** {@code withSessions} is false in an arm such as usual care, which leaves no trace of having been received. */
    static Fate of(Trail trail, boolean withSessions) {
        Standing standing = trail.standing();
        LocalDate lastDay = trail.course().lastDay(standing.allocatedOn().orElseThrow());
        Optional<Standing.Dated<Step.Departed>> stop = standing.endOfTherapy();
        boolean saidNotReceived = standing.departure(Departure.NOT_RECEIVED).isPresent();
        boolean saidDiscontinued = standing.departure(Departure.DISCONTINUED).isPresent();

        boolean received = trail.sessions() > 0 || saidDiscontinued || (!withSessions && !saidNotReceived);
        Start start = received
                ? Start.RECEIVED
                : stop.isPresent() || trail.today().isAfter(lastDay) ? Start.NOT_RECEIVED : Start.AWAITED;
        // Leaving once the course is over explains neither a missed nor a shortened therapy.
        Optional<String> cutShort = stop.filter(dated -> saidDiscontinued
                        || saidNotReceived
                        || (!dated.on().isAfter(lastDay)
                                && trail.sessions() < trail.course().sessions()))
                .map(dated -> why(dated.step()));

        Optional<Standing.Dated<Step.Departed>> left = standing.endOfFollowUp();
        Optional<Standing.Dated<Step.Departed>> excluded = standing.departure(Departure.EXCLUDED_FROM_ANALYSIS);
        boolean measured = trail.primary() == Scores.Status.FINAL;
        End end;
        String notAnalysed = "";
        if (!measured
                && left.isPresent()
                && (excluded.isEmpty()
                        || !left.get().on().isAfter(excluded.get().on()))) {
            end = End.LOST;
            notAnalysed = left.get().step().kind() == Departure.LOST
                    ? left.get().step().reason()
                    : why(left.get().step());
        } else if (excluded.isPresent()) {
            end = End.EXCLUDED;
            notAnalysed = excluded.get().step().reason();
        } else if (trail.primary() == Scores.Status.MISSING) {
            end = End.LOST;
            notAnalysed = "Assessment recorded as missing";
        } else {
            end = measured ? End.ANALYSED : End.FOLLOWED;
        }
        return new Fate(
                trail.person(),
                start,
                cutShort.orElse("No session on record"),
                received ? cutShort.orElse(null) : null,
                end,
                notAnalysed);
    }

    static String why(Step.Departed departed) {
        return departed.kind() == Departure.DISCONTINUED || departed.kind() == Departure.NOT_RECEIVED
                ? departed.reason()
                : departed.kind().words() + ": " + departed.reason();
    }
}
