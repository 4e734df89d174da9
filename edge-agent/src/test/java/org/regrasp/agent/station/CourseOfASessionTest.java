package org.regrasp.agent.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.regrasp.agent.device.Mechanism;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.rig.RigSettings;
import org.regrasp.agent.session.ControlLoop;
import org.regrasp.agent.session.Phase;
import org.regrasp.agent.session.ScreenChannel;
import org.regrasp.agent.session.Session;
import org.regrasp.agent.session.SessionStatus;
import org.regrasp.agent.simulation.Simulation;
import org.regrasp.agent.source.Speed;
import org.regrasp.agent.store.SessionJournal;
import org.regrasp.agent.testing.StandInServer;
import org.regrasp.agent.testing.WithPairedStation;
import org.regrasp.signal.grasp.GraspDecoder;
import org.regrasp.signal.grasp.GraspLog;
import org.regrasp.signal.grasp.GraspTiming;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.run.SessionHeading;

/** An attended session at full speed, led without the console. */
class CourseOfASessionTest extends WithPairedStation {
    private final Rig rig = Rig.simulated(new Simulation(1, 1, true, 128));

    @BeforeEach
    void planTwoFeedbackRuns() {
        server.timing = new GraspTiming(0, 1, 2, 12, 1.5, 0.5, 1, 1.5);
    }

    @Test
    void calibrationCanBeRepeatedUntilFeedbackHasBeenGiven() throws IOException {
        try (Station opened = open()) {
            try (ControlLoop loop = begin(opened)) {
                completeRun(loop);
                loop.tell(Session::recalibrate);
                completeRun(loop);
                completeRun(loop);

                assertThatThrownBy(() -> loop.tell(Session::recalibrate)).hasMessageContaining("cannot be repeated");
            }
            List<RunRecord> runs = opened.store().journal().runs();
            assertThat(runs)
                    .extracting(RunRecord::kind)
                    .containsExactly(RunKind.CALIBRATION, RunKind.CALIBRATION, RunKind.FEEDBACK);
            assertThat(decoderOf(runs.getLast()).trainingTrials()).isEqualTo(12);
        }
    }

    @Test
    void aContinuedSessionKeepsItsDecoderAndItsRig() throws IOException {
        try (Station opened = open();
                ControlLoop loop = begin(opened)) {
            completeRun(loop);
            completeRun(loop);
        }

        try (Station opened = open()) {
            SessionJournal.Entry entry = opened.store().journal().entry().orElseThrow();
            assertThatThrownBy(
                            () -> assembly(opened, Rig.of(RigSettings.none())).resume(entry))
                    .hasMessageContaining("settings have changed");
            try (ControlLoop loop = ControlLoop.attended(assembly(opened, rig).resume(entry))) {
                assertThat(completeRun(loop).runs()).hasSize(3);
                await().until(() -> loop.outcome().isDone());
            }
            List<RunRecord> runs = opened.store().journal().runs();
            assertThat(decoderOf(runs.get(2))).isNotNull().isEqualTo(decoderOf(runs.get(1)));
        }
    }

    @Test
    void aDryRunLeavesTheParticipantsFittingAndDayAlone() throws IOException {
        try (Station opened = open()) {
            try (ControlLoop loop = begin(opened)) {
                completeRun(loop);
            }
            SessionJournal.Entry entry = opened.store().journal().entry().orElseThrow();
            opened.closeWithoutRatings(entry, opened.clock().instant());
            SessionHeading dry = entry.heading();

            assertThat(opened.store().lastFitting(dry.participantId(), dry.origin(), dry.device()))
                    .isPresent();
            opened.store().saveFitting(live(dry, rig.deviceDescription()), Mechanism.DEFAULT.wholeRange());
            assertThat(opened.store().lastFitting(dry.participantId(), Origin.LIVE, "Pololu Maestro on COM3"))
                    .isEmpty();
            assertThat(opened.findDue(dry.study(), dry.participant(), Origin.LIVE))
                    .isNotNull();
            assertThatThrownBy(() -> opened.findDue(dry.study(), dry.participant(), Origin.SIMULATED))
                    .hasMessageContaining("had a session today");
        }
    }

    private static SessionHeading live(SessionHeading dry, String device) {
        return new SessionHeading(
                dry.id(),
                dry.startedAt(),
                dry.study(),
                dry.site(),
                dry.participant(),
                dry.participantId(),
                dry.impairedHand(),
                Origin.LIVE,
                "Amplifier",
                device,
                dry.therapist(),
                null);
    }

    private Station open() throws IOException {
        Station opened = Station.open(station, Clock.systemUTC());
        opened.uplink().contact();
        return opened;
    }

    private ControlLoop begin(Station opened) {
        Enrolment enrolment = opened.findDue(StandInServer.STUDY, StandInServer.RIGHT_HANDED);
        return ControlLoop.attended(assembly(opened, rig)
                .begin(enrolment, SessionAssembly.Occasion.now(opened.clock(), StandInServer.THERAPIST)));
    }

    private static SessionAssembly assembly(Station opened, Rig rig) {
        return new SessionAssembly(opened, rig, Speed.FULL, new ScreenChannel());
    }

    private static SessionStatus completeRun(ControlLoop loop) {
        watch(loop, status -> status.next() != null && status.obstacle() == null);
        loop.tell(session -> {
            session.arm();
            session.fit(Mechanism.DEFAULT.wholeRange());
            session.startRun();
        });
        return watch(loop, status -> status.phase() == Phase.READY || status.phase() == Phase.ENDED);
    }

    static SessionStatus watch(ControlLoop loop, Predicate<SessionStatus> condition) {
        return await().atMost(Duration.ofSeconds(60))
                .until(
                        () -> {
                            loop.consoleSeen();
                            return loop.call(Session::status);
                        },
                        condition);
    }

    private static GraspDecoder decoderOf(RunRecord run) {
        return ((GraspLog) run.therapy()).decoder();
    }
}
