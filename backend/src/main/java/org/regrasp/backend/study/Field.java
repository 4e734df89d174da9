package org.regrasp.backend.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;

/** One question of a form. Limits are inclusive, and apply to numbers only. */
public record Field(
        String key,
        String label,
        Type type,
        @Nullable Double least,
        @Nullable Double most,
        List<String> choices) {
    public enum Type implements Keyword {
        NUMBER,
        CHOICE,
        DATE,
        TEXT
    }

    public Field {
        key = Typed.code(key, "A field's key");
        label = Typed.name(label, "A field's label");
        choices = choices.stream().map(choice -> Typed.name(choice, "A choice")).toList();
        Typed.distinct(choices.stream(), "choices");
        BadInputException.require(
                type == Type.CHOICE ? choices.size() >= 2 : choices.isEmpty(),
                Texts.quoted(label) + ": a choice has two or more options, and other fields have none.");
        BadInputException.require(
                type == Type.NUMBER || (least == null && most == null),
                Texts.quoted(label) + ": only a number has a range.");
        BadInputException.require(
                least == null || most == null || least <= most,
                "The lowest value of " + Texts.quoted(label) + " is above its highest.");
    }
}
