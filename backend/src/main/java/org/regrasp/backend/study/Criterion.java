package org.regrasp.backend.study;

import org.jspecify.annotations.Nullable;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;

/** A condition of eligibility. Limits are inclusive, and apply to the numeric kinds only. */
public record Criterion(
        String key,
        String label,
        Kind kind,
        @Nullable Integer least,
        @Nullable Integer most) {
    public enum Kind implements Keyword {
        AGE,
        MONTHS_SINCE_STROKE,
        MMSE,
        MUST_BE_YES,
        MUST_BE_NO;

        public boolean numeric() {
            return this != MUST_BE_YES && this != MUST_BE_NO;
        }

        @Override
        public String words() {
            return this == MMSE ? "MMSE total" : Keyword.super.words();
        }
    }

    public Criterion {
        key = Typed.code(key, "A criterion's key");
        label = Typed.name(label, "A criterion's wording");
        BadInputException.require(
                kind.numeric() == (least != null || most != null),
                kind.numeric()
                        ? Texts.quoted(label) + " needs a lowest or a highest value."
                        : Texts.quoted(label) + " is a yes or no question, and has no limits.");
        BadInputException.require(
                least == null || most == null || least <= most,
                "The lowest value of " + Texts.quoted(label) + " is above its highest.");
    }

    /** Yes is 1 and no is 0. */
    public boolean isMetBy(int answer) {
        return kind.numeric()
                ? (least == null || answer >= least) && (most == null || answer <= most)
                : (answer == 1) == (kind == Kind.MUST_BE_YES);
    }

    /** Signed content holds these words, so to change them would make signatures lapse. */
    public String answerInWords(int answer) {
        return kind.numeric() ? String.valueOf(answer) : answer == 1 ? "yes" : "no";
    }

    public String requirement() {
        if (!kind.numeric()) {
            return kind == Kind.MUST_BE_YES ? "yes" : "no";
        }
        return least == null ? most + " or less" : most == null ? least + " or more" : least + " to " + most;
    }
}
