package org.regrasp.agent.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.regrasp.agent.device.BoardProbe;
import org.regrasp.agent.device.VirtualMaestro;
import org.regrasp.agent.device.VirtualRobot;
import org.regrasp.signal.exchange.RigCheckReport;

class TriggerCheckTest {
    @Test
    void passesARobotWithAWatchdogAndFailsOneWithout() {
        CompletableFuture<BoardCheck.Result> without =
                CompletableFuture.supplyAsync(() -> TriggerCheck.run(new VirtualRobot(Duration.ZERO)::link, _ -> {}));
        BoardCheck.Result with = TriggerCheck.run(new VirtualRobot(VirtualMaestro.USUAL_TIME_OUT)::link, _ -> {});

        assertThat(with.items()).extracting(RigCheckReport.Item::passed).containsExactly(true, true);
        assertThat(without.join().items())
                .extracting(RigCheckReport.Item::passed)
                .containsExactly(true, false);
        assertThat(without.join().watchdogPositions()).isEmpty();
    }

    @Test
    void aSilenceThatRanOverDoesNotPassASlowWatchdog() throws IOException {
        Iterator<BoardProbe.Silence> silences = List.of(
                        new BoardProbe.Silence(Duration.ofMillis(1600), true),
                        new BoardProbe.Silence(Duration.ofMillis(1110), false))
                .iterator();

        assertThat(new Watchdog(_ -> silences.next()).firesInTime()).isFalse();
        assertThatThrownBy(new Watchdog(time -> new BoardProbe.Silence(time.plusSeconds(1), true))::firesInTime)
                .hasMessageContaining("too busy");
    }
}
