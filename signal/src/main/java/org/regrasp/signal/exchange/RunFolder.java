package org.regrasp.signal.exchange;

import java.io.IOException;
import java.nio.file.Path;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.DurableFiles;
import org.regrasp.signal.Json;
import org.regrasp.signal.Texts;
import org.regrasp.signal.format.Recordings;
import org.regrasp.signal.grasp.GraspLog;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.therapy.MachineLog;
import tools.jackson.databind.json.JsonMapper;

/** A run on disk: a BrainVision recording and its JSON record. */
public record RunFolder(Path path) {
    static final String RECORD = "run.json";
    static final String HEADER = "run.vhdr";
    static final String MARKERS = "run.vmrk";
    static final String DATA = "run.eeg";
    static final long LARGEST_TEXT_BYTES = 8 << 20;

    private static final JsonMapper MAPPER =
            Json.builder().registerSubtypes(GraspLog.class, MachineLog.class).build();

    public Path header() {
        return path.resolve(HEADER);
    }

    public Path data() {
        return path.resolve(DATA);
    }

    public void write(RunRecord record) throws IOException {
        writeRecord(path.resolve(RECORD), record);
    }

    public static void writeRecord(Path file, RunRecord record) throws IOException {
        DurableFiles.write(file, MAPPER.writeValueAsString(record));
    }

    public RunRecord record() throws IOException {
        return readRecord(path.resolve(RECORD));
    }

    public static RunRecord readRecord(Path file) throws IOException {
        String json = Texts.read(file, LARGEST_TEXT_BYTES);
        Json.requireVersion(json, RunRecord.VERSION, "The run record");
        return Json.read(MAPPER, json, RunRecord.class, "The run record");
    }

    /** Marks the folder as that of a recording which no station made. */
    public void writeImport(ImportRecord record) throws IOException {
        DurableFiles.write(path.resolve(RECORD), Json.write(record));
    }

    public ImportRecord importRecord() throws IOException {
        String json = Texts.read(path.resolve(RECORD), LARGEST_TEXT_BYTES);
        Json.requireVersion(json, ImportRecord.VERSION, "The import record");
        return Json.read(json, ImportRecord.class, "The import record");
    }

    /** Opens the signal, which must be as long and as fast as the record says. */
    public Recording recording(RunRecord record) {
        Recording recording = Recordings.open(header());
        if (recording.samples() != record.samples() || Math.abs(recording.rate() / record.rate() - 1) > 1e-9) {
            recording.close();
            throw new BadInputException("The run record states " + record.samples() + " samples at "
                    + Decimals.plain(record.rate()) + " Hz, but its recording holds " + recording.samples() + " at "
                    + Decimals.plain(recording.rate()) + " Hz");
        }
        return recording;
    }
}
