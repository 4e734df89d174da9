package org.regrasp.backend.study;

import org.jspecify.annotations.Nullable;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.grasp.GraspSettings;
import org.regrasp.signal.therapy.Prescription;

/**
 * One arm of a study.
 *
 * @param key stays the same through amendments; like the name, it is hidden from blinded users
 * @param ratio this arm's share of the allocations, as in 2:1
 * @param therapy the settings of the grasp therapy, which apply only to its two treatments
 * @param prescription null but with the treatment {@code PRESCRIBED}
 */
public record Arm(
        String key,
        String name,
        int ratio,
        Treatment treatment,
        GraspSettings therapy,
        @Nullable Prescription prescription) {
    public enum Treatment implements Keyword {
        CBPT_GRASP,
        SHAM_GRASP,
        NO_SESSIONS,
        /** Any therapy but CBPT grasp, which the arm's prescription names. */
        PRESCRIBED;

        @Override
        public String words() {
            return switch (this) {
                case CBPT_GRASP -> "CBPT grasp therapy";
                case SHAM_GRASP -> "Sham grasp therapy";
                case NO_SESSIONS -> "No sessions";
                case PRESCRIBED -> "Another therapy";
            };
        }
    }

    public Arm {
        key = Typed.code(key, "An arm's key");
        name = Typed.name(name, "An arm's name");
        Typed.within(ratio, 1, 10, "An arm's share of the ratio");
        BadInputException.require(
                (treatment == Treatment.PRESCRIBED) == (prescription != null),
                "An arm has a prescription if, and only if, its treatment is another therapy than CBPT grasp.");
    }

    public Arm(String key, String name, int ratio, Treatment treatment, GraspSettings therapy) {
        this(key, name, ratio, treatment, therapy, null);
    }

    public Arm with(Prescription other) {
        return new Arm(key, name, ratio, Treatment.PRESCRIBED, therapy, other);
    }

    public String treatmentInWords() {
        return prescription == null ? treatment.words() : prescription.kind().title();
    }

    /** All that someone who watches a session can tell of the arm. */
    Object seenAtTheBedside() {
        return prescription != null ? prescription : treatment == Treatment.NO_SESSIONS ? treatment : therapy;
    }

    public Arm withTherapy(GraspSettings other) {
        return new Arm(key, name, ratio, treatment, other, prescription);
    }
}
