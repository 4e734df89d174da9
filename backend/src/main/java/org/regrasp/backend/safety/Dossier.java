package org.regrasp.backend.safety;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.common.Typed;
import org.regrasp.backend.study.Protocol;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;

/**
 * A safety record as one revision leaves it, stored as JSON. Each verb refuses what cannot follow.
 *
 * @param days those of the protocol in force when the record was entered or, if later, when it became serious
 * @param voided entered by mistake: it stays readable and counts nowhere
 */
public record Dossier(
        int version,
        Facts facts,
        Protocol.SafetyClocks days,
        @Nullable Causality byInvestigator,
        @Nullable Causality bySponsor,
        List<FollowUp> followUps,
        List<Notice> notices,
        boolean voided) {
    public static final int VERSION = 1;

    /**
     * A later note.
     *
     * @param number that of the revision which added it
     * @param newFinding whether it must be reported in its turn
     */
    public record FollowUp(int number, LocalDate on, String text, boolean newFinding) {
        public FollowUp {
            text = Typed.text(text, "The note");
        }
    }

    /** A report that was sent. {@code receipt} is the recipient's reference, or how it was sent. */
    public record Notice(Duty duty, LocalDate on, String receipt) {
        public Notice {
            receipt = Typed.optionalName(receipt, "The reference");
        }
    }

    public Dossier {
        followUps = List.copyOf(followUps);
        notices = List.copyOf(notices);
    }

    static Dossier of(Facts facts, Protocol.SafetyClocks days) {
        return new Dossier(VERSION, facts, days, null, null, List.of(), List.of(), false);
    }

    static Dossier read(String json) {
        Json.requireVersion(json, VERSION, "The safety record");
        return Json.read(json, Dossier.class, "The safety record");
    }

    public boolean serious() {
        return facts.escalation() != null;
    }

    /** The higher of the ratings given so far. */
    public Optional<Causality> causality() {
        return Stream.concat(Stream.ofNullable(byInvestigator), Stream.ofNullable(bySponsor))
                .max(Comparator.naturalOrder());
    }

    public boolean ongoing() {
        return !voided && facts instanceof AdverseEvent event && event.outcome() == AdverseEvent.Outcome.ONGOING;
    }

    Optional<Notice> notice(Duty duty) {
        return notices.stream().filter(notice -> notice.duty().equals(duty)).findFirst();
    }

    /** Ratings of a minor event lapse when it turns serious: two old "not related" would keep it from the authority unseen. */
    Dossier corrected(Facts other, Protocol.SafetyClocks inForce) {
        BadInputException.require(
                other.kind() == facts.kind(), "A record cannot change its kind. Void it and enter a new one.");
        Dossier next = !serious() && other.escalation() != null
                ? new Dossier(VERSION, other, inForce, null, null, followUps, notices, voided)
                : new Dossier(VERSION, other, days, byInvestigator, bySponsor, followUps, notices, voided);
        // A clock that was stopped and now starts anew is not met by a report from before its new start.
        Set<Duty> running = Deadline.of(this).stream().map(Deadline::duty).collect(Collectors.toSet());
        for (Deadline deadline : Deadline.of(next)) {
            Notice sent = deadline.sent();
            if (sent != null && !running.contains(deadline.duty()) && sent.on().isBefore(deadline.knownOn())) {
                next = next.withoutNotice(deadline.duty());
            }
        }
        return next;
    }

    Dossier rated(@Nullable Causality investigator, @Nullable Causality sponsor) {
        BadInputException.require(facts instanceof AdverseEvent, "Only an adverse event has a causality.");
        return new Dossier(VERSION, facts, days, investigator, sponsor, followUps, notices, voided);
    }

    Dossier followedUp(FollowUp note) {
        Escalation escalation = facts.escalation();
        BadInputException.require(
                !note.on().isBefore(facts.narrative().awareOn()),
                "The note's date lies before the site learnt of this, on "
                        + facts.narrative().awareOn() + ".");
        BadInputException.require(
                !note.newFinding() || (escalation != null && !note.on().isBefore(escalation.seriousSince())),
                "A finding is reported only if the record was known to be serious by its date.");
        return with(Stream.concat(followUps.stream(), Stream.of(note)).toList(), notices);
    }

    Dossier withoutFollowUp(int number) {
        return with(followUps.stream().filter(note -> note.number() != number).toList(), notices);
    }

    Dossier notified(Notice notice) {
        return with(
                followUps,
                Stream.concat(withoutNotice(notice.duty()).notices.stream(), Stream.of(notice))
                        .toList());
    }

    Dossier withoutNotice(Duty duty) {
        return with(
                followUps,
                notices.stream().filter(notice -> !notice.duty().equals(duty)).toList());
    }

    Dossier madeVoid() {
        return new Dossier(VERSION, facts, days, byInvestigator, bySponsor, followUps, notices, true);
    }

    Stream<LocalDate> dates() {
        Escalation escalation = facts.escalation();
        return Stream.of(
                        Stream.of(facts.narrative().awareOn()),
                        Stream.ofNullable(facts instanceof AdverseEvent event ? event.endedOn() : null),
                        Stream.ofNullable(escalation).map(Escalation::seriousSince),
                        Stream.ofNullable(escalation == null ? null : escalation.imminentSince()),
                        followUps.stream().map(FollowUp::on),
                        notices.stream().map(Notice::on))
                .flatMap(dates -> dates);
    }

    private Dossier with(List<FollowUp> otherFollowUps, List<Notice> otherNotices) {
        return new Dossier(VERSION, facts, days, byInvestigator, bySponsor, otherFollowUps, otherNotices, voided);
    }
}
