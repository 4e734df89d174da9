package org.regrasp.backend.monitoring;

import java.io.Serializable;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.backend.participant.Step;
import org.regrasp.signal.Keyword;

/**
 * Names a value within a study, through all its revisions.
 *
 * @param participant their code; null for a safety record that concerns nobody
 * @param key such as week-1/arat, week-1, baseline-taken, consented/2, AE-3, or a session's id
 */
public record Target(Kind kind, @Nullable String participant, String key) implements Serializable {
    public enum Kind implements Keyword {
        OUTCOME,
        /** The date of a visit, which its measures share. Only the check of windows asks about it. */
        VISIT,
        ENROLMENT,
        SAFETY,
        SESSION;

        /** Whose word an answer is. A therapist's name under an outcome would tell its assessor of therapy. */
        Permission answeredWith() {
            return switch (this) {
                case OUTCOME, VISIT -> Permission.RECORD_OUTCOMES;
                case ENROLMENT -> Permission.ENROL;
                case SAFETY -> Permission.REPORT_SAFETY;
                case SESSION -> Permission.VIEW_THERAPY;
            };
        }

        boolean answerableBy(Clearance clearance, UUID siteId) {
            return clearance.may(Permission.ANSWER_QUERIES, siteId) && clearance.may(answeredWith(), siteId);
        }
    }

    public static Target outcome(String participant, Slot slot) {
        return new Target(Kind.OUTCOME, participant, slot.visit() + "/" + slot.measure());
    }

    public static Target visit(String participant, String visit) {
        return new Target(Kind.VISIT, participant, visit);
    }

    /** The database's step_key gives the same. */
    public static Target step(String participant, Step step) {
        return new Target(
                Kind.ENROLMENT,
                participant,
                switch (step) {
                    case Step.Screened _ -> "screened";
                    case Step.Excluded _ -> "excluded";
                    case Step.Consented consent -> "consented/" + consent.formVersion();
                    case Step.BaselineTaken _ -> "baseline-taken";
                    case Step.FoundEligible _ -> "found-eligible";
                    case Step.Allocated _ -> "allocated";
                    case Step.Departed departed -> "departed/" + departed.kind().keyword();
                    case Step.Transferred _ -> "transferred";
                    case Step.Imported _ -> "imported";
                });
    }

    public static Target safety(@Nullable String participant, String reference) {
        return new Target(Kind.SAFETY, participant, reference);
    }

    public static Target session(String participant, UUID session) {
        return new Target(Kind.SESSION, participant, session.toString());
    }

    /** The key of the visit, for an outcome or a visit's date. */
    public Optional<String> visit() {
        return kind == Kind.OUTCOME || kind == Kind.VISIT ? Optional.of(key.split("/", -1)[0]) : Optional.empty();
    }

    public Optional<Slot> slot() {
        return visit().filter(_ -> kind == Kind.OUTCOME)
                .map(visit -> new Slot(visit, key.substring(visit.length() + 1)));
    }
}
