package org.regrasp.backend.outcome;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.study.Measure;
import org.regrasp.backend.study.Protocols;
import org.regrasp.backend.study.Visit;
import org.regrasp.signal.Decimals;

/**
 * A participant's measure at a visit, as its protocol version defines them.
 *
 * @param history oldest first
 * @param window null before allocation, from which visits are counted
 */
public record Assessment(
        Visit visit,
        Measure measure,
        int protocolVersion,
        boolean allowsUndated,
        List<Revision> history,
        @Nullable Window window) {
    public record Window(LocalDate opens, LocalDate closes) {
        /** Negative before the window, positive after it, 0 within. */
        public long daysOutside(LocalDate date) {
            return date.isBefore(opens)
                    ? ChronoUnit.DAYS.between(opens, date)
                    : Math.max(0, ChronoUnit.DAYS.between(closes, date));
        }
    }

    /** Keeps no more of the protocol than an assessor may know. */
    Assessment(
            Visit visit, Measure measure, Protocols.Version version, List<Revision> history, @Nullable Window window) {
        this(visit, measure, version.number(), version.protocol().details().historicalValues(), history, window);
    }

    public Slot slot() {
        return new Slot(visit.key(), measure.key());
    }

    public String title() {
        return measure.name() + " at " + visit.name();
    }

    public Scale scale() {
        return Scale.of(measure);
    }

    /** What an editor has seen, and passes back when saving; 0 before the first entry. */
    public int revision() {
        return history.size();
    }

    /** Empty before the first entry and after clearing. */
    public Optional<Revision> current() {
        return history.isEmpty() || history.getLast().state() == Revision.State.CLEARED
                ? Optional.empty()
                : Optional.of(history.getLast());
    }

    public boolean settled() {
        return current().filter(revision -> revision.state().settled()).isPresent();
    }

    /** Whether anything final or missing has been changed since. */
    public boolean corrected() {
        return history.reversed().stream()
                .skip(1)
                .anyMatch(revision -> revision.state().settled());
    }

    /** A result in a few characters: its score, or for a form without one its first answer. */
    public String brief(Result result) {
        Scale scale = scale();
        OptionalDouble score = scale.score(result);
        if (score.isPresent()) {
            return scale.total()
                    .map(total -> total.withUnit(score.getAsDouble()))
                    .orElse(Decimals.plain(score.getAsDouble()));
        }
        return scale.parts(result).values().stream()
                .findFirst()
                .filter(_ -> scale instanceof FormScale)
                .orElse("");
    }
}
