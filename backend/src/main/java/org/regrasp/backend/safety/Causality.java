package org.regrasp.backend.safety;

import org.regrasp.signal.Keyword;

/** How closely an event is tied to the device or to a study procedure, from least to most. */
public enum Causality implements Keyword {
    NOT_RELATED,
    POSSIBLE,
    PROBABLE,
    CAUSAL
}
