package org.regrasp.backend.participant;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Keyword;

/** {@code age} is in years at enrolment, so no date of birth is stored. */
public record Baseline(
        int age,
        Sex sex,
        Handedness handedness,
        Hand impairedHand,
        LocalDate strokeOn,
        StrokeType strokeType,
        String lesion,
        int mmse) {
    public enum Sex implements Keyword {
        FEMALE,
        MALE,
        OTHER
    }

    public enum Handedness implements Keyword {
        RIGHT,
        LEFT,
        BOTH
    }

    public enum StrokeType implements Keyword {
        ISCHAEMIC,
        HAEMORRHAGIC,
        UNKNOWN
    }

    public Baseline {
        Typed.within(age, 0, 120, "The age");
        Typed.within(mmse, 0, 30, "The MMSE total");
        lesion = Typed.optionalName(lesion, "The lesion");
    }

    public int monthsSinceStroke(LocalDate on) {
        return (int) ChronoUnit.MONTHS.between(strokeOn, on);
    }
}
