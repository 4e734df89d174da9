package org.regrasp.backend.overview;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.outcome.Scores;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.participant.Standing;
import org.regrasp.backend.study.Arm;
import org.regrasp.backend.study.Protocol;
import org.regrasp.backend.study.Visit;
import org.regrasp.signal.Keyword;

/** One participant's visits, held against today. */
public record Timetable(Enrolment enrolment, Protocol protocol, LocalDate today, List<Slot> slots) {
    public enum State implements Keyword {
        DONE,
        MISSED,
        DUE,
        OVERDUE,
        UPCOMING,
        NOT_EXPECTED
    }

    /**
     * A visit.
     *
     * @param closes null before allocation, which starts the schedule
     * @param open the names of the measures that are neither final nor marked missing
     */
    public record Slot(Visit visit, State state, @Nullable LocalDate closes, int finished, List<String> open) {}

    static Timetable of(Enrolment enrolment, Protocol protocol, List<Scores.Score> scores, LocalDate today) {
        Standing standing = enrolment.standing();
        return new Timetable(
                enrolment,
                protocol,
                today,
                protocol.visits().stream()
                        .filter(visit -> !visit.measures().isEmpty())
                        .map(visit -> slot(standing, protocol, visit, scores, today))
                        .toList());
    }

    boolean hasSessions(Map<UUID, String> armKeys) {
        return Optional.ofNullable(armKeys.get(enrolment.id()))
                .flatMap(protocol::arm)
                .filter(arm -> arm.treatment() != Arm.Treatment.NO_SESSIONS)
                .isPresent();
    }

    /** The sessions that an even spread over the course would have given by the end of this day. */
    int sessionsPlannedBy(LocalDate day) {
        Protocol.Course course = protocol.course();
        return enrolment
                .standing()
                .allocatedOn()
                .map(first -> Math.clamp(ChronoUnit.DAYS.between(first, day) + 1, 0, 7 * course.weeks())
                        * course.sessions()
                        / (7 * course.weeks()))
                .orElse(0);
    }

    private static Slot slot(
            Standing standing, Protocol protocol, Visit visit, List<Scores.Score> scores, LocalDate today) {
        List<String> open = new ArrayList<>();
        int finished = 0;
        for (String measure : visit.measures()) {
            switch (status(scores, visit, measure)) {
                case DRAFT -> open.add(protocol.measure(measure).orElseThrow().name());
                case FINAL -> finished++;
                case MISSING -> {}
            }
        }
        LocalDate first = standing.allocatedOn().orElse(null);
        State state;
        if (open.isEmpty()) {
            state = finished == visit.measures().size() ? State.DONE : State.MISSED;
        } else if (standing.endOfFollowUp()
                .filter(left -> first == null || !left.on().isAfter(visit.closes(first)))
                .isPresent()) {
            state = State.NOT_EXPECTED;
        } else if (first == null) {
            state = visit.day() == 0 ? State.DUE : State.UPCOMING;
        } else {
            state = today.isAfter(visit.closes(first))
                    ? State.OVERDUE
                    : today.isBefore(visit.opens(first)) ? State.UPCOMING : State.DUE;
        }
        return new Slot(visit, state, first == null ? null : visit.closes(first), finished, List.copyOf(open));
    }

    /** What has not been begun is as open as a draft. */
    private static Scores.Status status(List<Scores.Score> scores, Visit visit, String measure) {
        for (Scores.Score score : scores) {
            if (score.visit().equals(visit.key()) && score.measure().equals(measure)) {
                return score.status();
            }
        }
        return Scores.Status.DRAFT;
    }
}
