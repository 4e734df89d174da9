package org.regrasp.backend.safety;

import org.regrasp.signal.Keyword;

public enum RecordKind implements Keyword {
    ADVERSE_EVENT("AE"),
    DEVICE_DEFICIENCY("DD"),
    PROTOCOL_DEVIATION("PD");

    private final String prefix;

    RecordKind(String prefix) {
        this.prefix = prefix;
    }

    String reference(int number) {
        return prefix + "-" + number;
    }
}
