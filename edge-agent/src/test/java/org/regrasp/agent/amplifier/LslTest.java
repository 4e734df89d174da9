package org.regrasp.agent.amplifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.regrasp.agent.source.SampleBlock;
import org.regrasp.agent.source.Source;
import org.regrasp.signal.BadInputException;

class LslTest extends AmplifierContract {
    private static final String LABELS = "<channels><channel><label>C3</label><unit>millivolts</unit></channel>"
            + "<channel><unit>mV</unit><label>EMG &amp; co</label></channel></channels>";
    private static final String USUAL = LslStandIn.xml(2, RATE, LABELS);
    private static final double BOOT_SECONDS = 86_400;

    private LslStandIn lsl;

    @Override
    protected Source open() throws IOException, InterruptedException {
        lsl = new LslStandIn(folder);
        lsl.offer(USUAL, 2, 1);
        return lsl.open();
    }

    @Override
    protected List<String> channels() {
        return List.of("C3", "EMG & co");
    }

    @Override
    double step() {
        return 1000;
    }

    @Override
    void emit(int first, double[][] frames) {
        for (int i = 0; i < frames.length; i++) {
            lsl.push(BOOT_SECONDS + (first + i) / RATE, frames[i]);
        }
    }

    @Override
    long drop(int frames) {
        return frames;
    }

    @Override
    void restart(boolean changed) {
        lsl.offer(changed ? LslStandIn.xml(2, 2 * RATE, LABELS) : USUAL, 2, 1);
    }

    @Override
    boolean connected() {
        return lsl.handles() != 0;
    }

    @Test
    void turnsOffTheSilentRecoveryAndSoHearsOfALostSender() {
        lsl.offer(USUAL, 2, 0);

        assertThat(received.untilTrouble("")).containsAnyOf("sender has gone", "no stream has this name");
        assertThat(lsl.recovery()).isZero();
    }

    @Test
    void neverReconnectsToAnotherComputersStreamOfTheSameName() {
        lsl.offer(USUAL.replace("ward-a", "ward-b"), 2, 1);

        received.until(() -> supply(1).length > 0
                && String.valueOf(source.trouble()).contains("now comes from 'UB-2016' on 'ward-b'"));

        assertThat(received.frames()).isEmpty();
    }

    @Test
    void stampsByTheSendersClockShowALongGapButNotMereJitter() {
        double[] stamps = {10, 10.004, 10.0293, 10.0333, 10.0161, 10.0201, 10.5, 10.504};
        DoubleStream.of(stamps).forEach(stamp -> lsl.push(stamp, 1, 2));

        assertThat(received.untilFrames(8).losses()).isEqualTo(Map.of(6, SampleBlock.UNKNOWN_LOSS));
    }

    @Test
    void refusesAStreamThatCannotBeTrustedAndLeaksNothing() {
        source.close();
        Map<String, String> causes = Map.of(
                LslStandIn.xml(2, 0, ""), "no regular rate",
                USUAL.replace("float32", "string"), "carries text",
                LslStandIn.xml(3, RATE, LABELS), "has 3 channels but describes 2",
                LslStandIn.xml(2000, RATE, ""), "channel count is 2000",
                USUAL.replace("<info>", "<!DOCTYPE info [<!ENTITY e 'x'>]><info>"), "not valid XML");
        causes.forEach((xml, cause) -> {
            lsl.offer(xml, 2, 1);
            assertThatThrownBy(lsl::open).isInstanceOf(BadInputException.class).hasMessageContaining(cause);
        });
        lsl.offer(USUAL, 2, 2);
        assertThatThrownBy(lsl::open).hasMessageContaining("more than one stream has this name");
        lsl.offer(USUAL, 2, 0);
        assertThatThrownBy(lsl::open).hasMessageContaining("no stream has this name");

        assertThat(lsl.handles()).isZero();
    }

    @Test
    void saysHowToInstallAMissingLibrary() {
        assertThatThrownBy(() -> LibLsl.load(List.of(folder.resolve("absent.so").toString())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("absent.so", "github.com/sccn/liblsl/releases", "REGRASP_LIBLSL");
    }
}
