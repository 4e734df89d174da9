package org.regrasp.backend.study;

import java.util.Locale;
import org.regrasp.signal.Keyword;

/** A standard scale, whose keyword with underscores is its measure's key, or a form of the study's own. */
public enum Instrument implements Keyword {
    ARAT,
    FMA_UE,
    GRIP_KG,
    BOX_BLOCK,
    MMSE,
    FORM;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String words() {
        return switch (this) {
            case ARAT, MMSE -> name();
            case FMA_UE -> "Fugl-Meyer";
            case GRIP_KG -> "Grip (kg)";
            case BOX_BLOCK -> "Box and Block";
            case FORM -> "Form";
        };
    }
}
