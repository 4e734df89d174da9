package org.regrasp.agent.session;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.regrasp.agent.device.Hazard;
import org.regrasp.agent.device.SafetyGate;
import org.regrasp.agent.therapy.Therapy;
import org.regrasp.agent.therapy.TherapyRun;

/** Gathers a session's status, on the control loop's thread. */
record StatusReader(SessionParts parts, Conductor conductor) {
    SessionStatus read() {
        SafetyGate gate = conductor.gate();
        Course course = conductor.course();
        Hazard.Alarm hazard =
                parts.source().waitsForReader() ? null : conductor.intake().hazard();
        Therapy.Outlook outlook = parts.therapy().outlook();
        Optional<TherapyRun> next = conductor.phase() == Phase.READY ? course.next() : Optional.empty();
        TherapyRun.Calibration calibration = course.calibration();
        return new SessionStatus(
                parts.heading(),
                conductor.phase(),
                gate.armed(),
                gate.alarm().orElse(null),
                hazard == null ? gate.obstacle().orElse(null) : hazard.message(),
                gate.fitting().orElse(null),
                gate.targets(),
                parts.screens().current(),
                conductor.warmUpSeconds(System.nanoTime()),
                (int) parts.therapy().warmUpSeconds(),
                parts.therapy().plannedRuns(),
                Stream.concat(course.runs().stream(), conductor.run().map(run -> run.status(null)).stream())
                        .map(run -> outlook == null
                                ? run
                                : run.with(outlook.summaries().get(run.number())))
                        .toList(),
                next.map(TherapyRun::kind).orElse(null),
                calibration == null ? null : SessionStatus.CalibrationStatus.of(calibration),
                course.canRecalibrate(),
                Stream.of(conductor.failure(), course.storageFailure(), course.planningFailure())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                outlook == null ? null : prescribed(outlook, next));
    }

    private SessionStatus.Prescribed prescribed(Therapy.Outlook outlook, Optional<TherapyRun> next) {
        return new SessionStatus.Prescribed(
                outlook.title(),
                parts.equipment().device(),
                outlook.controls(),
                next.map(TherapyRun::label).orElse(null),
                conductor.course().labels(),
                conductor.restSecondsLeft(),
                outlook.notice(),
                outlook.summaries().entrySet().stream()
                        .max(Map.Entry.comparingByKey())
                        .map(last -> last.getValue().tables())
                        .orElse(List.of()),
                conductor.intake().newtons(),
                parts.equipment().controls().voiceTrouble());
    }
}
