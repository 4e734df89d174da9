package org.regrasp.agent.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.regrasp.agent.Threads;
import org.regrasp.agent.session.Session;
import org.regrasp.signal.run.DeviceCommand;
import org.regrasp.signal.run.Fault;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.run.RunRecord;

/** Range, speed, hold, and no movement while disarmed. */
class LimitsTest extends AtTheBed {
    @Test
    void movesOnlyToTheFittedPositionsAndAtTheFittedSpeed() {
        closeTheHand();
        therapy.request(HandMove.OPEN);
        awaitMove(Bed.OPEN);

        assertThat(moves()).containsExactly(Bed.SAFE, Bed.CLOSED, Bed.OPEN);
        assertThat(board.targets()).allMatch(target -> target.speed() == Bed.SPEED);
        assertThat(HexFormat.ofDelimiter(" ").formatHex(board.bytes()))
                .contains("87 00 14 00 84 00 00 32 87 01 14 00 84 01 10 35");
    }

    @Test
    void aSpeedBetweenTheBoardsStepsIsRoundedDownAndNeverToUnlimited() {
        bed.loop.tell(session -> {
            session.fit(new Fitting(Bed.fitting(15).ranges(), 49, 15));
            session.arm();
        });
        awaitMove(Bed.SAFE);

        assertThat(board.targets()).allMatch(target -> target.speed() == 25);
    }

    static Stream<Arguments> unsafeFittings() {
        return Stream.of(
                Arguments.of(
                        1250, 1600, 500, "the board moves the thumb servo to 1220 µs, which is outside this range"),
                Arguments.of(1200, 1950, 500, "only travels from 1100 to 1900"),
                Arguments.of(1600, 1200, 500, "the wrong way round"),
                Arguments.of(1200, 1600, 825, "speed limit is 800"));
    }

    @ParameterizedTest(name = "{3}")
    @MethodSource("unsafeFittings")
    void refusesAnUnsafeFittingAndMovesNothing(int open, int closed, int speed, String reason) {
        Fitting fitting = new Fitting(
                List.of(
                        new Fitting.Range("thumb", open, closed, open),
                        Bed.fitting(15).ranges().get(1)),
                speed,
                5);
        bed.loop.tell(Session::arm);

        assertThatThrownBy(() -> bed.loop.tell(session -> session.fit(fitting))).hasMessageContaining(reason);
        assertThatThrownBy(() -> bed.loop.tell(Session::startRun)).hasMessageContaining("Confirm the fitting");
        bed.loop.close();
        assertThat(board.targets()).isEmpty();
    }

    @Test
    void releasesAfterTheLongestHoldHoweverOftenTheTherapyAsksAgain() throws IOException {
        bed.startRun(Bed.fitting(0.5));

        Bed.eventually(() -> {
            therapy.request(HandMove.CLOSE);
            Threads.sleep(Duration.ofMillis(50));
            return moves().size() >= 3;
        });

        assertThat(moves()).startsWith(Bed.SAFE, Bed.CLOSED, Bed.SAFE);
        RunRecord run = bed.finish();
        assertThat(run.faults()).extracting(Fault::kind).contains("longest-hold");
        assertThat(run.commands())
                .extracting(DeviceCommand::move)
                .containsSubsequence(HandMove.CLOSE, HandMove.CLOSE, HandMove.OPEN);
    }

    @Test
    void nothingMovesBeforeArmingNotEvenOnAStopOrAtTheEnd() {
        bed.loop.tell(session -> session.fit(Bed.fitting(15)));

        for (Consumer<Session> attempt : List.<Consumer<Session>>of(
                Session::startRun, Session::startWarmUp, session -> session.jog("thumb", 10))) {
            assertThatThrownBy(() -> bed.loop.tell(attempt)).hasMessageContaining("Press Arm first");
        }
        bed.loop.stop(Hazard.STOP_BUTTON.because("Stop."));
        bed.loop.close();

        assertThat(board.bytes()).contains((byte) Maestro.GET_ERRORS);
        assertThat(board.targets()).isEmpty();
        assertThat(board.heading()).isEqualTo(Bed.HOME);
    }

    @Test
    void aClosingThatIsAskedForWhileDisarmedIsWithheldAndRecorded() throws IOException {
        bed.startRun(Bed.fitting(15));

        therapy.order(bedside -> {
            bedside.scoreNotFinite();
            bedside.request(HandMove.CLOSE);
        });
        awaitDisarmed(Hazard.SCORE_NOT_FINITE);

        RunRecord run = bed.finish();
        assertThat(moves()).containsExactly(Bed.SAFE);
        assertThat(run.commands()).isEmpty();
        assertThat(run.faults()).extracting(Fault::kind).contains(Fault.WITHHELD);
    }

    @Test
    void aFittingStepIsSmallSlowAndWithinTheTravelAndAStopThenSendsTheHandHome() {
        bed.loop.tell(Session::arm);

        assertThatThrownBy(() -> bed.loop.tell(session -> session.jog("thumb", 41)))
                .hasMessageContaining("at most 40");
        bed.loop.tell(session -> session.jog("fingers", -40));
        bed.loop.tell(session -> session.jog("fingers", -40));
        assertThatThrownBy(() -> bed.loop.tell(session -> session.jog("fingers", -1)))
                .hasMessageContaining("end of the servo's travel");
        awaitMove(List.of(1220, 1100));
        int sent = board.bytes().length;
        bed.loop.stop(Hazard.STOP_BUTTON.because("Stop."));

        Bed.eventually(() -> board.heading().equals(Bed.HOME));
        bed.loop.close();
        assertThat(Arrays.copyOfRange(board.bytes(), sent, board.bytes().length))
                .contains((byte) Maestro.GO_HOME);
        assertThat(moves()).containsExactly(List.of(1220, 1140), List.of(1220, 1100));
        assertThat(board.targets()).allMatch(target -> target.speed() == 200);
    }
}
