package org.regrasp.signal.therapy;

import java.util.List;
import java.util.function.Function;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.exchange.RunFolder;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.run.RunRecord;

/** A run that has ended. Its signal is opened only when it is read. */
public record PastRun(RunRecord record, MachineLog log, Signal signal) {
    /** Lends a recording for the length of a call. */
    public interface Signal {
        <T> T read(Function<Recording, T> reader);
    }

    public static PastRun of(RunRecord record, Signal signal) {
        if (record.therapy() instanceof MachineLog log) {
            return new PastRun(record, log, signal);
        }
        throw new BadInputException("Run " + record.number() + " is of another therapy than the session's other runs");
    }

    public static PastRun in(RunFolder folder, RunRecord record) {
        return of(record, new Signal() {
            @Override
            public <T> T read(Function<Recording, T> reader) {
                try (Recording recording = folder.recording(record)) {
                    return reader.apply(recording);
                }
            }
        });
    }

    public Setup setup() {
        return log.setup();
    }

    public RunPlan plan() {
        return log.plan();
    }

    public boolean completed() {
        return record.ending() == Ending.COMPLETED;
    }

    public List<Note> notes(String type) {
        return log.notes().stream().filter(note -> note.type().equals(type)).toList();
    }

    public static List<Note> notes(List<PastRun> runs, String type) {
        return runs.stream().flatMap(run -> run.notes(type).stream()).toList();
    }

    public static List<PastRun> ofKind(List<PastRun> runs, RunKind kind) {
        return runs.stream().filter(run -> run.record().kind() == kind).toList();
    }
}
