package org.regrasp.backend.participant;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.regrasp.backend.study.Protocol;
import org.regrasp.signal.BadInputException;

/** A participant's steps in the order of entry. It refuses a step that cannot follow the others. */
public record Standing(List<Dated<Step>> steps) {
    public static final Standing NONE = new Standing(List.of());

    public record Dated<S extends Step>(LocalDate on, S step) {}

    public Standing {
        steps = List.copyOf(steps);
    }

    public Standing after(LocalDate on, Step step) {
        require(
                steps.isEmpty() || !has(Step.Imported.class),
                "A participant with only historical values takes no part in the study.");
        require(!has(Step.Excluded.class), "This person has been excluded. Retract the exclusion first.");
        require(
                !steps.isEmpty() || step instanceof Step.Screened || step instanceof Step.Imported,
                "Screening comes first.");
        require(steps.isEmpty() || !on.isBefore(steps.getFirst().on()), "The date lies before the screening.");
        boolean analysisOnly =
                step instanceof Step.Departed departed && !departed.kind().endsTherapy();
        boolean correction = step instanceof Step.BaselineTaken && has(Step.BaselineTaken.class);
        require(
                departure(Departure.WITHDREW).isEmpty() || analysisOnly || correction,
                "This participant has withdrawn consent.");
        requireEarlierSteps(on, step);
        return new Standing(
                Stream.concat(steps.stream(), Stream.of(new Dated<>(on, step))).toList());
    }

    public Stage stage() {
        if (has(Step.Imported.class)) {
            return Stage.HISTORICAL;
        } else if (has(Step.Excluded.class)) {
            return Stage.EXCLUDED;
        } else if (departure(Departure.WITHDREW).isPresent()) {
            return Stage.WITHDRAWN;
        } else if (departure(Departure.LOST).isPresent()) {
            return Stage.LOST_TO_FOLLOW_UP;
        } else if (has(Step.Allocated.class)) {
            return endOfTherapy().isPresent() ? Stage.OFF_THERAPY : Stage.ALLOCATED;
        }
        return has(Step.FoundEligible.class)
                ? Stage.ELIGIBLE
                : has(Step.Consented.class) ? Stage.CONSENTED : Stage.SCREENING;
    }

    public <S extends Step> Stream<Dated<S>> all(Class<S> type) {
        return steps.stream()
                .filter(dated -> type.isInstance(dated.step()))
                .map(dated -> new Dated<>(dated.on(), type.cast(dated.step())));
    }

    public <S extends Step> Optional<Dated<S>> latest(Class<S> type) {
        int place = lastPlaceOf(type);
        return place < 0
                ? Optional.empty()
                : Optional.of(new Dated<>(
                        steps.get(place).on(), type.cast(steps.get(place).step())));
    }

    public Optional<Baseline> baseline() {
        return latest(Step.BaselineTaken.class).map(dated -> dated.step().baseline());
    }

    public Optional<LocalDate> firstConsentOn() {
        return all(Step.Consented.class).map(Dated::on).findFirst();
    }

    public Optional<LocalDate> allocatedOn() {
        return latest(Step.Allocated.class).map(Dated::on);
    }

    public Optional<Dated<Step.Departed>> departure(Departure kind) {
        for (Dated<Step> dated : steps) {
            if (dated.step() instanceof Step.Departed departed && departed.kind() == kind) {
                return Optional.of(new Dated<>(dated.on(), departed));
            }
        }
        return Optional.empty();
    }

    /** Counted from 1 at allocation; 0 before it, and without one. */
    public int weekOf(LocalDate day) {
        return allocatedOn()
                .filter(first -> !day.isBefore(first))
                .map(first -> (int) ChronoUnit.WEEKS.between(first, day) + 1)
                .orElse(0);
    }

    /** Why a signal of that day is left out of weekly and group figures, if it is. */
    public Optional<String> whySignalDoesNotCount(boolean liveOrPractice, LocalDate day) {
        return liveOrPractice
                ? departure(Departure.WITHDREW)
                        .filter(withdrawal -> day.isAfter(withdrawal.on()))
                        .map(_ -> "it came after the withdrawal of consent")
                : Optional.of("its signal was not live");
    }

    /** The earliest departure that stops therapy. */
    public Optional<Dated<Step.Departed>> endOfTherapy() {
        return firstDeparture(Departure::endsTherapy);
    }

    public Optional<Dated<Step.Departed>> endOfFollowUp() {
        return firstDeparture(Departure::endsFollowUp);
    }

    /** Whether they are still in the study, with a consent that an amendment has made out of date. */
    public boolean needsReconsent(Protocol inForce) {
        return EnumSet.of(Stage.CONSENTED, Stage.ELIGIBLE, Stage.ALLOCATED, Stage.OFF_THERAPY)
                        .contains(stage())
                && all(Step.Consented.class)
                        .noneMatch(dated -> dated.step()
                                .formVersion()
                                .equals(inForce.details().consentVersion()));
    }

    public void requireCurrentConsent(Protocol inForce) {
        require(has(Step.Consented.class), "Record the participant's consent first.");
        require(
                !needsReconsent(inForce),
                "The consent form has changed. Record consent to version "
                        + inForce.details().consentVersion() + " first.");
    }

    private void requireEarlierSteps(LocalDate on, Step step) {
        switch (step) {
            case Step.Imported _ -> require(steps.isEmpty(), "This participant exists already.");
            case Step.Screened again -> {
                require(!has(Step.FoundEligible.class), "Eligibility has been confirmed. Retract that first.");
                require(
                        latest(Step.Screened.class)
                                        .map(earlier -> again.answers()
                                                .entrySet()
                                                .containsAll(
                                                        earlier.step().answers().entrySet()))
                                        .orElse(true)
                                || !again.reason().isEmpty(),
                        "Changing an answer needs a reason.");
            }
            case Step.Excluded _ ->
                require(
                        !has(Step.Allocated.class),
                        "Someone who has been allocated stays in the study's flow. Record why they left it.");
            case Step.Consented consent ->
                require(
                        all(Step.Consented.class)
                                .noneMatch(dated -> dated.step().equals(consent)
                                        || dated.on().isAfter(on)),
                        "Consent to this form version, or a later consent, is recorded already.");
            case Step.BaselineTaken taken -> {
                requireBy(on, firstConsentOn(), "consent");
                require(
                        !taken.baseline().strokeOn().isAfter(steps.getFirst().on()),
                        "The stroke's date lies after the screening.");
                require(
                        !has(Step.BaselineTaken.class) || !taken.reason().isEmpty(),
                        "Correcting baseline data needs a reason.");
            }
            case Step.FoundEligible _ -> {
                requireBy(on, all(Step.BaselineTaken.class).map(Dated::on).findFirst(), "baseline data");
                require(!has(Step.FoundEligible.class), "Eligibility has been confirmed already.");
            }
            case Step.Allocated _ -> {
                require(
                        !has(Step.Allocated.class),
                        "This participant has been allocated already, and that is done only once.");
                requireBy(on, latest(Step.FoundEligible.class).map(Dated::on), "eligibility");
            }
            case Step.Departed departed -> requireDeparturePossible(on, departed.kind());
            case Step.Transferred moved ->
                require(!moved.fromSite().equals(moved.toSite()), "The participant is at that site already.");
        }
    }

    private void requireDeparturePossible(LocalDate on, Departure kind) {
        if (kind == Departure.WITHDREW && !has(Step.Allocated.class)) {
            requireBy(on, firstConsentOn(), "consent");
        } else {
            requireBy(on, allocatedOn(), "allocation");
        }
        require(departure(kind).isEmpty(), "This is recorded already.");
        require(
                (kind != Departure.NOT_RECEIVED && kind != Departure.DISCONTINUED)
                        || endOfTherapy().isEmpty(),
                "The end of therapy is recorded already.");
    }

    private Optional<Dated<Step.Departed>> firstDeparture(Predicate<Departure> wanted) {
        return !has(Step.Departed.class)
                ? Optional.empty()
                : all(Step.Departed.class)
                        .filter(dated -> wanted.test(dated.step().kind()))
                        .min(Comparator.comparing(Dated::on));
    }

    private boolean has(Class<? extends Step> type) {
        return lastPlaceOf(type) >= 0;
    }

    /** A page over a whole study asks this some hundred thousand times, so it makes no object. */
    private int lastPlaceOf(Class<? extends Step> type) {
        int place = steps.size() - 1;
        while (place >= 0 && !type.isInstance(steps.get(place).step())) {
            place--;
        }
        return place;
    }

    private static void requireBy(LocalDate on, Optional<LocalDate> earlier, String what) {
        LocalDate date = earlier.orElseThrow(
                () -> new BadInputException("This step needs the participant's " + what + " to be recorded first."));
        require(!on.isBefore(date), "The date lies before that of the " + what + ", " + date + ".");
    }

    private static void require(boolean condition, String message) {
        BadInputException.require(condition, message);
    }
}
