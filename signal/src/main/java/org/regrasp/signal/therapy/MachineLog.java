package org.regrasp.signal.therapy;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.run.DeviceCommand;
import org.regrasp.signal.run.TherapyLog;

/**
 * A machine's part of a run record: all that went into it beside the signal, and all that came out.
 *
 * @param samples how many frames it covers. After a crash, the recording may hold a few more
 * @param requests what was asked of the safety gate; the record's commands are what the gate sent
 */
@JsonTypeName("machine")
public record MachineLog(
        int version,
        Setup setup,
        RunPlan plan,
        long seed,
        long samples,
        List<Input> inputs,
        List<GivenCue> cues,
        List<Note> notes,
        List<DeviceCommand> requests)
        implements TherapyLog {
    public static final int VERSION = 1;
    public static final int MOST_CUES = 2000;
    public static final int MOST_ENTRIES = 20_000;

    /** A control, or else an interruption, that reached the machine after {@code sample} frames and before the next. */
    public record Input(
            long sample,
            @Nullable String control,
            Control.@Nullable Via via,
            Machine.@Nullable Interruption interruption) {
        public Input {
            BadInputException.require(
                    (control == null) != (interruption == null), "An input is either a control or an interruption");
        }
    }

    public record GivenCue(long sample, Condition condition) {}

    public MachineLog {
        Json.requireVersion(version, VERSION, "The therapy's log");
        BadInputException.require(
                cues.size() <= MOST_CUES
                        && Math.max(inputs.size(), Math.max(notes.size(), requests.size())) <= MOST_ENTRIES,
                "A run has at most " + MOST_CUES + " cues, and " + MOST_ENTRIES
                        + " each of inputs, notes and device requests");
        inputs = List.copyOf(inputs);
        cues = List.copyOf(cues);
        notes = List.copyOf(notes);
        requests = List.copyOf(requests);
    }

    @Override
    public String therapyName() {
        return setup.settings().therapy();
    }
}
