package org.regrasp.backend.therapy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.regrasp.backend.allocation.Arms;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.study.Arm;
import org.regrasp.backend.study.Protocols;
import org.regrasp.signal.grasp.GraspDecoder;
import org.regrasp.signal.grasp.GraspLog;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.run.SessionHeading;
import org.regrasp.signal.therapy.MachineLog;
import org.regrasp.signal.therapy.Prescription;
import org.springframework.stereotype.Component;

/** Holds a run against what its participant was to get: their arm, the protocol's settings and their impaired hand. */
@Component
class PlanCheck {
    private final Roll roll;
    private final Protocols protocols;
    private final Arms arms;

    PlanCheck(Roll roll, Protocols protocols, Arms arms) {
        this.roll = roll;
        this.protocols = protocols;
        this.arms = arms;
    }

    Stream<String> departuresOf(RunRecord run, int protocolVersion) {
        SessionHeading session = run.session();
        Enrolment participant = roll.find(session.participantId()).orElseThrow();
        Arm arm = arms.of(
                        participant.id(),
                        protocols
                                .numbered(participant.studyId(), protocolVersion)
                                .protocol())
                .orElseThrow();
        GraspDecoder decoder = run.therapy() instanceof GraspLog log ? log.decoder() : null;
        Prescription prescribed = arm.prescription();
        boolean sameTherapy =
                run.therapy().therapyName().equals(prescribed == null ? GraspLog.NAME : prescribed.therapy());
        List<String> departures = new ArrayList<>();
        if (arm.treatment() == Arm.Treatment.NO_SESSIONS
                || !sameTherapy
                || (decoder != null && (decoder.sham() != null) != (arm.treatment() == Arm.Treatment.SHAM_GRASP))) {
            departures.add("The feedback was not of the kind that this participant is allocated to.");
        }
        boolean sameSettings = run.therapy() instanceof MachineLog log
                ? prescribed != null
                        && prescribed.checked().equals(log.setup().settings().checked())
                : arm.therapy().equals(((GraspLog) run.therapy()).setup().settings());
        if (sameTherapy && !sameSettings) {
            departures.add("The therapy's settings are not those of protocol version " + protocolVersion + ".");
        }
        if (participant.standing().baseline().orElseThrow().impairedHand() != session.impairedHand()) {
            departures.add("The station took the " + session.impairedHand().keyword()
                    + " hand as the impaired one, unlike the baseline data.");
        }
        return departures.stream();
    }
}
