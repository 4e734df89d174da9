package org.regrasp.agent.session;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.device.Hazard;
import org.regrasp.agent.therapy.Screen;
import org.regrasp.agent.therapy.TherapyRun;
import org.regrasp.signal.decoder.Accuracy;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.run.SessionHeading;
import org.regrasp.signal.therapy.Control;
import org.regrasp.signal.therapy.Device;
import org.regrasp.signal.therapy.Next;
import org.regrasp.signal.therapy.Results;

/**
 * A session at one moment, for the console.
 *
 * @param obstacle why the gate cannot be armed now
 * @param next null while the next run is being worked out, and when there is none
 * @param problem why the session cannot go on as planned
 * @param prescribed null for the CBPT grasp therapy
 */
public record SessionStatus(
        SessionHeading heading,
        Phase phase,
        boolean armed,
        Hazard.@Nullable Alarm alarm,
        @Nullable String obstacle,
        @Nullable Fitting fitting,
        List<Integer> targets,
        Screen screen,
        int warmUpSeconds,
        int plannedWarmUpSeconds,
        int plannedRuns,
        List<RunStatus> runs,
        @Nullable RunKind next,
        @Nullable CalibrationStatus calibration,
        boolean canRecalibrate,
        @Nullable String problem,
        @Nullable Prescribed prescribed) {
    /**
     * What the console shows of a therapy that a study has prescribed.
     *
     * @param labels by the run's number
     * @param restSeconds what is left of the break before the next run
     * @param tables those of the last run that was completed
     */
    public record Prescribed(
            String title,
            Device device,
            List<Control> controls,
            @Nullable String nextLabel,
            Map<Integer, String> labels,
            int restSeconds,
            Next.@Nullable Notice notice,
            List<Results.Sheet> tables,
            @Nullable Double newtons,
            @Nullable String voiceTrouble) {}

    /** {@code ending} is null for the run under way. */
    public record RunStatus(
            int number,
            RunKind kind,
            @Nullable Ending ending,
            int trialsDone,
            int trialsPlanned,
            int leftOut,
            int faults,
            String result) {
        RunStatus with(@Nullable Results summary) {
            return summary == null
                    ? this
                    : new RunStatus(
                            number, kind, ending, trialsDone, trialsPlanned, leftOut, faults, summary.inOneLine());
        }
    }

    public record CalibrationStatus(
            Accuracy.Verdict verdict,
            String result,
            @Nullable String warning) {
        static CalibrationStatus of(TherapyRun.Calibration calibration) {
            return new CalibrationStatus(
                    calibration.accuracy().verdict(), calibration.accuracy().describe(), calibration.warning());
        }
    }
}
