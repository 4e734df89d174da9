package org.regrasp.backend.safety;

import org.jspecify.annotations.Nullable;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.Keyword;

/**
 * A device that was not as it should be, or was wrongly used.
 *
 * @param harm empty if nobody came to any
 * @param escalation set if it might have led to a serious adverse event
 */
public record DeviceDeficiency(
        Narrative narrative,
        String device,
        Nature nature,
        String harm,
        @Nullable Escalation escalation) implements Facts {
    public enum Nature implements Keyword {
        MALFUNCTION,
        USE_ERROR,
        INADEQUATE_INSTRUCTIONS,
        OTHER
    }

    public DeviceDeficiency {
        device = Typed.text(device, "The device");
        harm = Typed.optionalText(harm, "The harm");
        if (escalation != null) {
            escalation.requireAfter(narrative);
        }
    }

    @Override
    public RecordKind kind() {
        return RecordKind.DEVICE_DEFICIENCY;
    }
}
