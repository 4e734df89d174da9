package org.regrasp.signal.therapy.coherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.decoder.Stepwise;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.spectrum.Welch;
import org.regrasp.signal.therapy.Device;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.Setup;

class CoherencePartsTest {
    private static final CoherenceTherapy KIND = new CoherenceTherapy();
    private static final Map<String, String> SMALL = Map.of("electrodes", "C3 C4 Cz Pz", "muscles", "ED FD");

    private final Random random = new Random(1);

    @Test
    void aLiveFeatureIsWhatTrainingSawAtThatFrequency() {
        for (double rate : new double[] {2400, 500}) {
            Setup setup = setup(SMALL, rate);
            Traces traces = noise(setup, 30, 10);
            List<Pair> pairs = Pair.all(traces, CoherenceSettings.Measures.BOTH);
            Welch welch = CoherenceSettings.welch(setup);
            Map<String, double[]> spectra = Example.spectra(traces, pairs, welch);

            assertThat(spectra).hasSize(9).containsKeys("C3/ED-R", "ED-R/FD-R");
            for (Pair pair : pairs) {
                for (int bin = 1; bin < welch.hz().length; bin++) {
                    assertThat(new LiveFeature(traces, pair, bin, welch, rate).value())
                            .isCloseTo(spectra.get(pair.name())[bin], withinPercentage(1e-7));
                }
            }
        }
    }

    @Test
    void pairsAreOfTheChosenMeasureAndTheMovingSide() {
        Traces traces = new Traces(setup(Map.of(), 2400), Hand.LEFT);
        assertThat(Pair.all(traces, CoherenceSettings.Measures.CMC))
                .hasSize(155)
                .allMatch(pair -> pair.name().endsWith("-L"));
        assertThat(Pair.all(traces, CoherenceSettings.Measures.IMC))
                .hasSize(10)
                .noneMatch(pair -> pair.name().contains("-R"));
    }

    @Test
    void anAntagonistCountsAboveItsLimitItsShareAndItsRest() {
        assertThat(together(40, 80, new Antagonists.Scale(400, 400, 4))).isTrue();
        assertThat(together(20, 20, new Antagonists.Scale(400, 400, 4)))
                .as("5% of its maximum")
                .isFalse();
        assertThat(together(300, 80, new Antagonists.Scale(400, 400, 4)))
                .as("in a firm movement")
                .isFalse();
        assertThat(together(40, 4, new Antagonists.Scale(400, 5, 4)))
                .as("paralysed")
                .isFalse();
    }

    @Test
    void selectionStopsAtItsCap() {
        double[][] noise = new double[200][];
        Arrays.setAll(noise, _ -> random.doubles(60).toArray());
        double[] target = random.doubles(60).toArray();
        assertThat(Stepwise.select(noise, target)).hasSizeGreaterThan(10);
        assertThat(Stepwise.select(noise, target, 3)).hasSize(3);
    }

    @Test
    void refusesSettingsAndRigsThatWillNotDo() {
        Map.of(
                        Map.of("muscles", "FD BIC"), "must include ED and FD",
                        Map.of("rest", "1"), "must lie within the rest",
                        Map.of("interval", "0.5"), "must fit into the interval",
                        Map.of("segment", "0.5"), "three segments",
                        Map.of("update", "1", "in-a-row", "4"), "must outlast")
                .forEach((typed, cause) -> assertThatThrownBy(() -> Prescription.of(KIND, typed))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(cause));
        assertThat(KIND.controlChannels(setup(Map.of(), 2400))).hasSize(36);
        assertThatThrownBy(() -> KIND.controlChannels(setup(Map.of(), 128))).hasMessageContaining("above 200 Hz");
        assertThatThrownBy(() -> KIND.controlChannels(setup(Map.of(), 5000)))
                .hasMessageContaining("the server takes 512 MiB");
    }

    @Test
    void theSignTestHoldsOddCountsToAFairCoinToo() {
        assertThat(CoherenceResults.beatsACoin(5, 5)).isTrue();
        assertThat(CoherenceResults.beatsACoin(4, 4)).isFalse();
        assertThat(CoherenceResults.beatsACoin(9, 11)).isTrue();
        assertThat(CoherenceResults.beatsACoin(8, 11)).isFalse();
        assertThat(CoherenceResults.beatsACoin(0, 0)).isFalse();
    }

    private boolean together(double extensors, double flexors, Antagonists.Scale scale) {
        Setup setup = setup(SMALL, 2400);
        return new Antagonists(setup.settings(), noise(setup, extensors, flexors), Task.EXTENSION, scale)
                .contractTogether();
    }

    private Traces noise(Setup setup, double extensors, double flexors) {
        Traces traces = new Traces(setup, Hand.RIGHT);
        double[] sizes = {10, 10, 10, 10, 4, 4, extensors, flexors};
        double[] frame = new double[sizes.length];
        for (int sample = 0; sample < setup.samples(1.7); sample++) {
            Arrays.setAll(frame, channel -> 5000 + sizes[channel] * random.nextGaussian());
            traces.accept(frame);
        }
        return traces;
    }

    private static Setup setup(Map<String, String> typed, double rate) {
        Prescription settings = Prescription.of(KIND, typed);
        return new Setup(
                settings,
                Hand.RIGHT,
                rate,
                50.0,
                50.0,
                settings.get(CoherenceSettings.ELECTRODES),
                KIND.needs(settings, Hand.RIGHT).muscles(),
                false,
                Device.NONE);
    }
}
