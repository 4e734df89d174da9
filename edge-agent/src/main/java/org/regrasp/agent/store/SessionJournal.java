package org.regrasp.agent.store;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.DurableFiles;
import org.regrasp.signal.exchange.RunFolder;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.grasp.GraspSettings;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.run.SessionHeading;
import org.regrasp.signal.therapy.MachineLog;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.Stored;

/** The session under way, kept so that it can be continued after a crash or a power cut. */
public final class SessionJournal {
    private static final String FOLDER = "session";
    private static final String FILE = FOLDER + "/session.json";
    private static final String DRAFT_REPORT = FOLDER + "/report.json";

    /**
     * What the run records do not hold.
     *
     * @param rig the digest of the rig's settings
     * @param calibrationFrom the number of the run with which calibration last began
     * @param prescribed null for the CBPT grasp therapy
     */
    public record Entry(
            int version,
            SessionHeading heading,
            String rig,
            GraspSettings settings,
            @Nullable Double shamAgreement,
            long seed,
            int calibrationFrom,
            int warmUpSeconds,
            List<SessionReport.TimedFault> faults,
            @Nullable Prescribed prescribed) {
        public static final int VERSION = 1;

        /** Of an entry with a prescription, which a release that knows only CBPT grasp must not take up. */
        static final int PRESCRIBED_VERSION = 2;

        /** {@code memory} is as it was when the session began. */
        public record Prescribed(
                Prescription prescription, @Nullable Stored memory) {}

        public Entry with(Prescribed other) {
            return new Entry(
                    PRESCRIBED_VERSION,
                    heading,
                    rig,
                    settings,
                    shamAgreement,
                    seed,
                    calibrationFrom,
                    warmUpSeconds,
                    faults,
                    other);
        }

        public static Entry opening(SessionHeading heading, String rig, GraspSettings settings, long seed) {
            return new Entry(VERSION, heading, rig, settings, null, seed, 1, 0, List.of(), null);
        }

        public Entry withSham(@Nullable Double agreement) {
            return new Entry(
                    version,
                    heading,
                    rig,
                    settings,
                    agreement,
                    seed,
                    calibrationFrom,
                    warmUpSeconds,
                    faults,
                    prescribed);
        }

        public Entry calibratingFrom(int runNumber) {
            return new Entry(
                    version, heading, rig, settings, shamAgreement, seed, runNumber, warmUpSeconds, faults, prescribed);
        }

        public Entry plusWarmUp(int seconds) {
            return new Entry(
                    version,
                    heading,
                    rig,
                    settings,
                    shamAgreement,
                    seed,
                    calibrationFrom,
                    warmUpSeconds + seconds,
                    faults,
                    prescribed);
        }

        public Entry plus(SessionReport.TimedFault fault) {
            return new Entry(
                    version,
                    heading,
                    rig,
                    settings,
                    shamAgreement,
                    seed,
                    calibrationFrom,
                    warmUpSeconds,
                    Stream.concat(faults.stream(), Stream.of(fault)).toList(),
                    prescribed);
        }

        public SessionReport report(Remarks remarks) {
            return new SessionReport(
                    SessionReport.VERSION,
                    heading,
                    warmUpSeconds,
                    remarks.pain(),
                    remarks.fatigue(),
                    remarks.notes(),
                    faults);
        }
    }

    private final StationHome home;

    public SessionJournal(StationHome home) {
        this.home = home;
    }

    public Optional<Entry> entry() {
        return home.read(FILE, Entry.class, Entry.PRESCRIBED_VERSION);
    }

    public void save(Entry entry) {
        home.write(FILE, entry);
    }

    public void keepRemarks(SessionReport draft) {
        home.write(DRAFT_REPORT, draft);
    }

    public Remarks remarksOn(SessionHeading session) {
        return home.read(DRAFT_REPORT, SessionReport.class, SessionReport.VERSION)
                .filter(draft -> draft.session().id().equals(session.id()))
                .map(draft -> new Remarks(draft.pain(), draft.fatigue(), draft.notes()))
                .orElse(Remarks.NONE);
    }

    /** The records of the session's runs that have ended, in order. */
    public List<RunRecord> runs() throws IOException {
        List<RunRecord> runs = new ArrayList<>();
        for (Path file : DurableFiles.list(home.folder().resolve(FOLDER))) {
            if (String.valueOf(file.getFileName()).startsWith("run-")) {
                runs.add(RunFolder.readRecord(file));
            }
        }
        Optional<UUID> session = entry().map(entry -> entry.heading().id());
        return runs.stream()
                .filter(run -> session.equals(Optional.of(run.session().id())))
                .sorted(Comparator.comparingInt(RunRecord::number))
                .toList();
    }

    public void clear() throws IOException {
        Files.deleteIfExists(home.folder().resolve(FILE));
        DurableFiles.deleteTree(home.folder().resolve(FOLDER));
    }

    /** A completed run of a prescribed therapy, whose signal stays until the session is closed so that decoders can train on it. */
    public PastRun open(RunRecord run) {
        return PastRun.in(new RunFolder(home.folder().resolve(signalOf(run))), run);
    }

    private static String signalOf(RunRecord run) {
        return FOLDER + "/signal-" + run.number();
    }

    void add(RunFolder folder, RunRecord run) throws IOException {
        if (entry().filter(entry -> entry.heading().id().equals(run.session().id()))
                .isPresent()) {
            if (run.therapy() instanceof MachineLog && run.ending() == Ending.COMPLETED) {
                keepSignal(folder, home.subfolder(signalOf(run)));
            }
            RunFolder.writeRecord(home.subfolder(FOLDER).resolve("run-" + run.number() + ".json"), run);
        }
    }

    private static void keepSignal(RunFolder run, Path kept) throws IOException {
        for (Path file : DurableFiles.list(run.path())) {
            Path link = kept.resolve(String.valueOf(file.getFileName()));
            Files.deleteIfExists(link);
            try {
                Files.createLink(link, file);
            } catch (FileSystemException | UnsupportedOperationException noHardLinks) {
                DurableFiles.move(Files.copy(file, kept.resolve(".draft"), StandardCopyOption.REPLACE_EXISTING), link);
            }
        }
    }
}
