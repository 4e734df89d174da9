package org.regrasp.signal.therapy.robot;

import java.util.List;
import org.regrasp.signal.imagery.Calibration;
import org.regrasp.signal.imagery.CalibrationSummary;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.therapy.Next;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Score;
import org.regrasp.signal.therapy.SessionSoFar;
import org.regrasp.signal.therapy.Setup;

/** A participant's first session is the screening. Those who pass then have sessions of calibration and therapy. */
record RobotCourse(Setup setup, RobotMemory memory) {
    int plannedRuns() {
        if (memory.passed()) {
            return (calibrationTrials() > 0 ? 1 : 0) + setup.get(RobotSettings.RUNS);
        }
        return memory.screenings() < setup.get(RobotSettings.SCREENINGS) ? setup.get(RobotSettings.SCREENING_RUNS) : 0;
    }

    Next next(SessionSoFar session) {
        if (memory.passed()) {
            return therapy(session);
        }
        return plannedRuns() == 0 ? verdict(memory) : screening(session.completed(RunKind.SCREENING));
    }

    private Next screening(List<PastRun> done) {
        Calibration calibration = calibration(done, List.of());
        if (done.size() < setup.get(RobotSettings.SCREENING_RUNS)) {
            return Next.of(new RobotPlan(
                            setup.get(RobotSettings.SCREENING_TRIALS), done.isEmpty() ? null : calibration.train())
                    .as(RunKind.SCREENING, setup.get(RobotSettings.BREAK)));
        }
        RobotMemory screened = new RobotMemory(
                memory.screenings() + 1, RobotResults.scoreOf("Screening", done), List.of(calibration.summary()));
        return verdict(screened).remembering(screened.stored());
    }

    private Next verdict(RobotMemory screened) {
        String outlook = screened.passed()
                ? "Therapy begins with the next session."
                : screened.screenings() < setup.get(RobotSettings.SCREENINGS)
                        ? "The next session screens again."
                        : "The study allows no further screening, so there is no therapy to give. Tell the study's clinician.";
        return Next.DONE.telling(
                screened.passed(),
                "Screening " + (screened.passed() ? "passed" : "not passed"),
                screened.screening().describe() + " " + outlook);
    }

    private Next therapy(SessionSoFar session) {
        List<PastRun> calibrated = session.completed(RunKind.CALIBRATION);
        List<PastRun> treated = session.completed(RunKind.FEEDBACK);
        if (treated.size() == setup.get(RobotSettings.RUNS)) {
            return Next.DONE;
        } else if (!treated.isEmpty()) {
            return Next.of(
                    RobotPlan.of(treated.getFirst().plan()).as(RunKind.FEEDBACK, setup.get(RobotSettings.BREAK)));
        }
        Calibration calibration = calibration(calibrated, earlier());
        if (calibrated.isEmpty() && calibrationTrials() > 0) {
            return Next.of(new RobotPlan(calibrationTrials(), earlier().isEmpty() ? null : calibration.train())
                    .as(RunKind.CALIBRATION, 0));
        }
        Next next =
                Next.of(new RobotPlan(setup.get(RobotSettings.TRIALS), calibration.train()).as(RunKind.FEEDBACK, 0));
        if (calibrated.isEmpty()) {
            return next;
        }
        Score today = RobotResults.scoreOf("", calibrated);
        next = next.remembering(memory.plus(calibration.summary()).stored());
        return today.trials() == 0
                ? next
                : next.telling(
                        today.aboveChance(),
                        "The earlier sessions' decoder on today's trials",
                        today.describe() + " Today's decoder learns from these trials too.");
    }

    /** After an amendment of the decoder or its electrodes nothing earlier may suit, and then a session calibrates as a screening run would. */
    private int calibrationTrials() {
        int planned = setup.get(RobotSettings.CALIBRATION_TRIALS);
        return earlier().isEmpty() ? Math.max(planned, setup.get(RobotSettings.SCREENING_TRIALS)) : planned;
    }

    private List<CalibrationSummary> earlier() {
        return memory.calibrations().stream()
                .filter(summary -> summary.suits(setup.get(RobotSettings.DECODER), Windows.electrodes(setup)))
                .toList();
    }

    private Calibration calibration(List<PastRun> runs, List<CalibrationSummary> earlier) {
        return new Calibration(
                setup.get(RobotSettings.DECODER),
                Windows.electrodes(setup),
                runs.stream().map(Windows::of).toList(),
                earlier);
    }
}
