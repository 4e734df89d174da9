package org.regrasp.agent.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.session.ScreenChannel;
import org.regrasp.agent.session.SessionStatus;
import org.regrasp.agent.source.Speed;
import org.regrasp.agent.station.Enrolment;
import org.regrasp.agent.station.SessionAssembly;
import org.regrasp.agent.station.Station;
import org.regrasp.agent.station.UnattendedSession;
import org.regrasp.agent.uplink.SyncResult;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;
import org.regrasp.signal.run.SessionHeading;
import org.regrasp.signal.therapy.Next;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "session",
        description = {
            "Run a whole session from a simulated patient or a file, with no console, and upload it.",
            "No hand may be in the device. Exits 1 if the session failed or anything still waits."
        })
final class SessionCommand implements Callable<Integer> {
    @Option(names = "--study", required = true, paramLabel = "CODE", description = "The study.")
    private String study = "";

    @Option(
            names = "--participant",
            required = true,
            paramLabel = "CODE",
            description = "A participant who is due today.")
    private String participant = "";

    @Option(names = "--speed", paramLabel = "full|real-time", description = "Default: full.")
    private String speed = Speed.FULL.keyword();

    @Mixin
    private StationFolder folder;

    @Mixin
    private RigOptions rigOptions;

    @Mixin
    private Terminal terminal;

    private record Outcome(
            SessionHeading session,
            List<SessionStatus.RunStatus> runs,
            SessionStatus.@Nullable CalibrationStatus calibration,
            Next.@Nullable Notice notice,
            @Nullable String problem,
            SyncResult upload) {}

    @Override
    public Integer call() throws IOException {
        Rig rig = rigOptions.rig(folder);
        Speed pace = Keyword.parse(Speed.class, speed);
        terminal.requireEmptyDevice(rig);
        try (Shutdown shutdown = new Shutdown(rig.usesSerialPort(), false);
                Station station = folder.open(terminal)) {
            station.uplink().contact();
            Enrolment enrolment =
                    station.findDue(study, participant, rig.source().origin());

            SessionStatus status = UnattendedSession.run(
                    new SessionAssembly(station, rig, pace, new ScreenChannel()),
                    enrolment,
                    SessionAssembly.Occasion.now(station.clock(), null),
                    shutdown.requested(),
                    this::showProgress);
            if (shutdown.requested().isDone()) {
                terminal.note("Stopped. Send what was recorded with: regrasp station sync");
                return Main.UNFINISHED;
            }
            String problem = status.problem() == null && status.alarm() != null
                    ? status.alarm().message()
                    : status.problem();
            Outcome outcome = new Outcome(
                    status.heading(),
                    status.runs(),
                    status.calibration(),
                    status.prescribed() == null ? null : status.prescribed().notice(),
                    problem,
                    SyncCommand.syncWithRetries(station, false, terminal));
            terminal.result(outcome, () -> describe(outcome));
            return problem == null && outcome.upload().clean() ? 0 : Main.UNFINISHED;
        }
    }

    private void showProgress(SessionStatus status) {
        status.runs().stream()
                .filter(run -> run.ending() == null)
                .forEach(run -> terminal.progress("Run " + run.number() + " of " + status.plannedRuns() + ": "
                        + run.trialsDone() + " of " + run.trialsPlanned() + " trials"));
    }

    private static String describe(Outcome outcome) {
        Table runs = new Table("Run", "Kind", "Ending", "Trials", "Left out", "Faults", "Result");
        outcome.runs()
                .forEach(run -> runs.row(
                        run.number(),
                        run.kind().keyword(),
                        run.ending() == null ? "" : run.ending().keyword(),
                        run.trialsDone(),
                        run.leftOut(),
                        run.faults(),
                        run.result()));
        SessionStatus.CalibrationStatus calibration = outcome.calibration();
        return Texts.printable(outcome.session().participant() + " in "
                        + outcome.session().study() + ": " + outcome.session().source())
                + "\n\n" + runs + "\n"
                + (calibration == null
                        ? ""
                        : "Calibration: " + calibration.result() + " " + requireNonNullElse(calibration.warning(), "")
                                + "\n")
                + (outcome.notice() == null
                        ? ""
                        : outcome.notice().title() + ". " + outcome.notice().text() + "\n")
                + (outcome.problem() == null ? "" : "Problem: " + outcome.problem() + "\n")
                + SyncCommand.describe(outcome.upload());
    }
}
