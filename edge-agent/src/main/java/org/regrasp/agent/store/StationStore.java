package org.regrasp.agent.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BinaryOperator;
import org.regrasp.signal.exchange.RigCheckReport;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.SessionHeading;
import org.regrasp.signal.therapy.Stored;

/** Everything in a station's folder, opened together. */
public record StationStore(
        StationHome home, Outbox outbox, SessionJournal journal, RunShelf shelf, List<String> recoveryNotices)
        implements AutoCloseable {
    private static final String CHECK = "rig-check.json";
    private static final BinaryOperator<Instant> LATER = BinaryOperator.maxBy(Comparator.<Instant>naturalOrder());

    /** The last fitting of a participant, offered again at their next session. */
    private record SavedFitting(int version, Fitting fitting) {
        static final int VERSION = 1;
    }

    /** What a therapy keeps of a participant for their later sessions. */
    private record SavedMemory(int version, Stored memory) {
        static final int VERSION = 1;
    }

    /** When each participant last began a session here that has a run. */
    private record Attendance(int version, Map<UUID, Instant> lastSessions) {
        static final int VERSION = 1;

        /** A simulated or replayed session must not use up the participant's day. */
        static String fileFor(Origin origin) {
            return origin == Origin.LIVE ? "attendance.json" : "attendance.dry.json";
        }
    }

    /** Opens the folder, and recovers any run that was left unfinished. */
    public static StationStore open(Path folder) throws IOException {
        StationHome home = new StationHome(folder);
        try {
            Outbox outbox = new Outbox(home);
            SessionJournal journal = new SessionJournal(home);
            RunShelf shelf = new RunShelf(home, outbox, journal);
            return new StationStore(home, outbox, journal, shelf, shelf.recover());
        } catch (IOException | RuntimeException failure) {
            home.close();
            throw failure;
        }
    }

    /** By participant, when the last session began that stands in the way of another of this origin. */
    public Map<UUID, Instant> lastSessions(Origin origin) {
        Map<UUID, Instant> last = new HashMap<>(attendance(Origin.LIVE));
        if (origin != Origin.LIVE) {
            attendance(origin).forEach((participant, at) -> last.merge(participant, at, LATER));
        }
        return last;
    }

    /** The last one that was made on such a rig: a real one, or that of a dry run. */
    public Optional<Fitting> lastFitting(UUID participant, Origin origin, String device) {
        return readFitting(fittingFile(participant, origin, device));
    }

    public void saveFitting(SessionHeading session, Fitting fitting) {
        home.write(
                fittingFile(session.participantId(), session.origin(), session.device()),
                new SavedFitting(SavedFitting.VERSION, fitting));
    }

    public Optional<Fitting> lastFitting(UUID participant) {
        return readFitting(fittingFile(participant));
    }

    public void saveFitting(UUID participant, Fitting fitting) {
        home.write(fittingFile(participant), new SavedFitting(SavedFitting.VERSION, fitting));
    }

    public Optional<Stored> memory(SessionHeading session, String therapy) {
        return home.read(memoryFile(session, therapy), SavedMemory.class, SavedMemory.VERSION)
                .map(SavedMemory::memory);
    }

    public void saveMemory(SessionHeading session, String therapy, Stored memory) {
        home.write(memoryFile(session, therapy), new SavedMemory(SavedMemory.VERSION, memory));
    }

    public Optional<RigCheckReport> lastCheck() {
        return home.read(CHECK, RigCheckReport.class, RigCheckReport.VERSION);
    }

    public void saveCheck(RigCheckReport check) throws IOException {
        home.write(CHECK, check);
        outbox.add(check);
    }

    /** Sends the session's report to the outbox and forgets the session. One in which nothing happened leaves no trace. */
    public void closeSession(SessionReport report, Instant now) throws IOException {
        boolean hasRuns = !journal.runs().isEmpty();
        if (hasRuns) {
            Map<UUID, Instant> lastSessions =
                    new TreeMap<>(attendance(report.session().origin()));
            lastSessions.merge(
                    report.session().participantId(), report.session().startedAt(), LATER);
            home.write(Attendance.fileFor(report.session().origin()), new Attendance(Attendance.VERSION, lastSessions));
        }
        boolean untouched = report.warmUpSeconds() == 0
                && report.faults().isEmpty()
                && report.notes().isEmpty()
                && report.pain() == null
                && report.fatigue() == null
                && !hasRuns;
        if (!untouched) {
            outbox.add(report, now);
        }
        journal.clear();
    }

    @Override
    public void close() throws IOException {
        home.close();
    }

    private Optional<Fitting> readFitting(String file) {
        return home.read(file, SavedFitting.class, SavedFitting.VERSION).map(SavedFitting::fitting);
    }

    private Map<UUID, Instant> attendance(Origin origin) {
        return home.read(Attendance.fileFor(origin), Attendance.class, Attendance.VERSION)
                .map(Attendance::lastSessions)
                .orElse(Map.of());
    }

    /** Kept apart by origin and hand, so that nothing learnt from a simulated patient, or of the other hand, ever steers a real one. */
    private static String memoryFile(SessionHeading session, String therapy) {
        return "memories/"
                + String.join(
                        ".",
                        session.participantId().toString(),
                        therapy,
                        session.origin().keyword(),
                        session.impairedHand().keyword(),
                        "json");
    }

    /** A range that was set with no hand in a real device must never be offered for one. */
    private static String fittingFile(UUID participant, Origin origin, String device) {
        boolean dry = origin != Origin.LIVE || device.startsWith("Virtual");
        return dry ? "fittings/" + participant + ".dry.json" : fittingFile(participant);
    }

    private static String fittingFile(UUID participant) {
        return "fittings/" + participant + ".json";
    }
}
