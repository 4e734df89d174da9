package org.regrasp.agent.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regrasp.agent.monitor.QualityMeter;
import org.regrasp.agent.session.Session;
import org.regrasp.agent.therapy.Bedside;
import org.regrasp.agent.therapy.Screen;
import org.regrasp.agent.therapy.grasp.CueSchedule;
import org.regrasp.agent.therapy.grasp.GraspTherapy;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.decoder.Accuracy;
import org.regrasp.signal.decoder.LinearModel;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.grasp.GraspDecoder;
import org.regrasp.signal.grasp.GraspLog;
import org.regrasp.signal.grasp.Intent;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.Fault;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.run.RunRecord;

/** While the agent can reach the board, each hazard sends the hand to its fitted safe position and leaves the gate disarmed. */
class ReleaseTest extends AtTheBed {
    @Test
    void onTheStopButtonUntilTheTherapistArmsAgain() {
        closeTheHand();

        bed.loop.stop(Hazard.STOP_BUTTON.because("Stop."));
        awaitMove(Bed.SAFE);
        awaitDisarmed(Hazard.STOP_BUTTON);
        bed.loop.tell(session -> {
            session.arm();
            session.resume();
        });
        therapy.request(HandMove.OPEN);
        awaitMove(Bed.OPEN);

        assertThat(moves()).containsExactly(Bed.SAFE, Bed.CLOSED, Bed.SAFE, Bed.OPEN);
        assertThat(bed.status().alarm()).isNull();
    }

    @Test
    void onAStopInTheWarmUpWhichGoesIntoTheSessionsReport() {
        bed.loop.tell(session -> {
            session.fit(Bed.fitting(15));
            session.arm();
            session.startWarmUp();
        });
        awaitMove(Bed.CLOSED);

        bed.loop.stop(Hazard.STOP_BUTTON.because("Stop."));

        awaitMove(Bed.SAFE);
        awaitDisarmed(Hazard.STOP_BUTTON);
        assertThat(bed.faultsOutsideRuns())
                .extracting(SessionReport.TimedFault::kind)
                .contains("stop-button");
        assertThat(moves()).endsWith(Bed.OPEN, Bed.CLOSED, Bed.SAFE);
    }

    @Test
    void onTheStopSwitchWhichBarsArmingWhileItIsDown() throws IOException {
        closeTheHand();

        board.pressSwitch();

        awaitDisarmed(Hazard.STOP_SWITCH);
        assertArmingRefused("stop switch is pressed");
        board.releaseSwitch();
        assertStaysDisarmedOnceAllIsWell();
        assertReleasedOnRecord(Hazard.STOP_SWITCH);
    }

    @Test
    void onAStalledSignal() throws IOException {
        closeTheHand();

        bed.amplifierSends = false;

        awaitDisarmed(Hazard.SIGNAL_STALLED);
        assertArmingRefused("The signal");
        bed.amplifierSends = true;
        assertStaysDisarmedOnceAllIsWell();
        assertReleasedOnRecord(Hazard.SIGNAL_STALLED);
    }

    @Test
    void onALostSignal() throws IOException {
        closeTheHand();

        bed.amplifier.server().dropClients();

        awaitDisarmed(Hazard.SIGNAL_LOST);
        assertStaysDisarmedOnceAllIsWell();
        assertThat(assertReleasedOnRecord(Hazard.SIGNAL_LOST).faults())
                .extracting(Fault::kind)
                .contains("samples-lost");
    }

    @ParameterizedTest
    @CsvSource({"C3, 12.5, flat", "EMG-R, NaN, flat", "C3, -3000, railed"})
    void onAFlatOrRailedControlChannel(String channel, double value, String state) throws IOException {
        closeTheHand();

        bed.stuckChannels.put(channel, value);

        assertThat(awaitDisarmed(Hazard.BAD_CHANNEL)).contains("Channel " + channel + " is " + state);
        assertArmingRefused("check its electrode");
        bed.stuckChannels.clear();
        assertStaysDisarmedOnceAllIsWell();
        assertReleasedOnRecord(Hazard.BAD_CHANNEL);
    }

    @Test
    void butNotOnAFlatChannelThatDecidesNothingNorOnALostBlock() throws IOException {
        closeTheHand();

        bed.amplifier.skipBlock();
        bed.stuckChannels.put("Cz", 0.0);
        Bed.eventually(() -> bed.loop.call(Session::readings).get(1).state() == QualityMeter.State.FLAT);

        assertThat(bed.status().armed()).isTrue();
        assertThat(moves()).containsExactly(Bed.SAFE, Bed.CLOSED);
        assertThat(bed.finish().faults()).extracting(Fault::kind).contains("samples-lost");
    }

    @Test
    void onARealDecoderWhoseScoreIsInfiniteAndSoWouldSayClose() throws IOException {
        bed.close();
        GraspTherapy grasp = new GraspTherapy(Bed.SETUP, Hand.RIGHT, Bed.RATE, new OneCue(), 1);
        bed = new Bed(
                folder.resolve("grasp"), board.portName(), grasp, List.of(calibratedTo(Double.POSITIVE_INFINITY)));
        bed.startRun(Bed.fitting(15));

        awaitDisarmed(Hazard.SCORE_NOT_FINITE);

        assertThat(bed.loop.call(Session::status).screen().kind()).isEqualTo(Screen.Kind.PAUSED);
        assertThat(bed.finish().faults()).extracting(Fault::kind).contains("score-not-finite");
        assertThat(board.targetsOf(0)).hasSizeGreaterThanOrEqualTo(2).containsOnly(Bed.SAFE.getFirst());
    }

    @Test
    void onAScoreThatIsNotFinite() throws IOException {
        closeTheHand();

        therapy.order(Bedside::scoreNotFinite);

        awaitDisarmed(Hazard.SCORE_NOT_FINITE);
        assertReleasedOnRecord(Hazard.SCORE_NOT_FINITE);
    }

    @Test
    void onAClosedConsole() throws IOException {
        closeTheHand();

        bed.consoleOpen = false;

        awaitDisarmed(Hazard.CONSOLE_CLOSED);
        bed.consoleOpen = true;
        assertStaysDisarmedOnceAllIsWell();
        assertReleasedOnRecord(Hazard.CONSOLE_CLOSED);
    }

    @Test
    void onAnErrorThatTheBoardReports() throws IOException {
        closeTheHand();

        board.glitch();

        assertThat(awaitDisarmed(Hazard.BOARD_ERROR)).contains("0x10");
        assertReleasedOnRecord(Hazard.BOARD_ERROR);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onAnyExceptionOrErrorInTheTherapy(boolean error) throws IOException {
        closeTheHand();

        therapy.order(_ -> {
            if (error) {
                throw new OutOfMemoryError("a fault");
            }
            throw new IllegalStateException("a fault");
        });

        assertThat(awaitDisarmed(Hazard.SOFTWARE_ERROR)).contains("a fault");
        assertArmingRefused("has ended");
        assertThat(assertReleasedOnRecord(Hazard.SOFTWARE_ERROR).ending()).isEqualTo(Ending.FAILED);
    }

    @Test
    void onAnExceptionInAConsolesRequest() throws IOException {
        closeTheHand();

        assertThatThrownBy(() -> bed.loop.tell(_ -> {
                    throw new IllegalStateException("a fault");
                }))
                .hasMessageContaining("a fault");

        awaitDisarmed(Hazard.SOFTWARE_ERROR);
        assertReleasedOnRecord(Hazard.SOFTWARE_ERROR);
    }

    @Test
    void onADiskThatFails() throws IOException {
        closeTheHand();

        Files.move(folder.resolve("recording"), folder.resolve("gone"));

        awaitDisarmed(Hazard.SOFTWARE_ERROR);
        awaitMove(Bed.SAFE);
        assertThat(moves()).containsExactly(Bed.SAFE, Bed.CLOSED, Bed.SAFE);
    }

    @Test
    void onShutdownBeforeThePortIsClosed() throws IOException {
        closeTheHand();

        bed.loop.close();

        assertThat(assertReleasedOnRecord(Hazard.SHUTDOWN).ending()).isEqualTo(Ending.STOPPED);
    }

    private void assertArmingRefused(String reason) {
        assertThatThrownBy(() -> bed.loop.tell(Session::arm))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    private void assertStaysDisarmedOnceAllIsWell() {
        therapy.request(HandMove.CLOSE);
        bed.awaitStatus(status -> status.obstacle() == null);
        assertStillDisarmed();
    }

    private static RunRecord calibratedTo(double bias) {
        LinearModel model = new LinearModel(List.of(1.0), bias);
        GraspLog log = new GraspLog(Bed.SETUP, new GraspDecoder(model, model, 1, 2, 4, Accuracy.NONE, null), List.of());
        return new RunRecord(
                RunRecord.VERSION,
                UUID.randomUUID(),
                "test",
                Bed.heading(),
                1,
                RunKind.CALIBRATION,
                Instant.EPOCH,
                Ending.COMPLETED,
                Bed.RATE,
                null,
                1,
                Bed.fitting(15),
                log,
                List.of(),
                List.of(),
                List.of());
    }

    private static final class OneCue implements CueSchedule {
        @Override
        public int runs(RunKind kind) {
            return 1;
        }

        @Override
        public RunPlan plan(RunKind kind, int runNumber) {
            return new RunPlan(List.of(new PlannedCue(1, Intent.RIGHT)), 10_000);
        }

        @Override
        public boolean fixed() {
            return true;
        }
    }
}
