package org.regrasp.backend.dataset;

import org.regrasp.backend.participant.Departure;
import org.regrasp.backend.participant.Step;
import org.regrasp.backend.tabular.Variables;
import org.regrasp.signal.Keyword;

/** The kinds of a participant's steps, spelled as they are stored. */
public enum StepKind implements Keyword {
    SCREENED,
    EXCLUDED,
    CONSENTED,
    BASELINE_TAKEN,
    FOUND_ELIGIBLE,
    ALLOCATED,
    DEPARTED,
    TRANSFERRED,
    IMPORTED;

    public static StepKind of(Step step) {
        return switch (step) {
            case Step.Screened _ -> SCREENED;
            case Step.Excluded _ -> EXCLUDED;
            case Step.Consented _ -> CONSENTED;
            case Step.BaselineTaken _ -> BASELINE_TAKEN;
            case Step.FoundEligible _ -> FOUND_ELIGIBLE;
            case Step.Allocated _ -> ALLOCATED;
            case Step.Departed _ -> DEPARTED;
            case Step.Transferred _ -> TRANSFERRED;
            case Step.Imported _ -> IMPORTED;
        };
    }

    /** Its few particulars; a step of another kind has no value in them. Screening answers and baseline data are not among them. */
    public Variables<Step> particulars() {
        Variables<Step> variables = new Variables<>();
        return switch (this) {
            case EXCLUDED ->
                variables.choice(
                        "exclusion",
                        "The cause of an exclusion",
                        Step.Excluded.Cause.values(),
                        step -> step instanceof Step.Excluded excluded ? excluded.cause() : null);
            case CONSENTED ->
                variables.text(
                        "consent_version",
                        "The version of the consent form that was signed",
                        step -> step instanceof Step.Consented consent ? consent.formVersion() : null);
            case DEPARTED ->
                variables.choice(
                        "departure",
                        "How the participant left the planned course",
                        Departure.values(),
                        step -> step instanceof Step.Departed departed ? departed.kind() : null);
            case TRANSFERRED ->
                variables
                        .text(
                                "from_site",
                                "The site that a transfer left",
                                step -> step instanceof Step.Transferred moved ? moved.fromSite() : null)
                        .text(
                                "to_site",
                                "The site that a transfer went to",
                                step -> step instanceof Step.Transferred moved ? moved.toSite() : null);
            case SCREENED, BASELINE_TAKEN, FOUND_ELIGIBLE, ALLOCATED, IMPORTED -> variables;
        };
    }
}
