package org.regrasp.signal.therapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.regrasp.signal.Hand;

class RunSizeTest {
    @Test
    void everyTherapyRefusesARigWhoseRunsCouldNeverBeUploaded() {
        assertThat(Therapies.all()).isNotEmpty().allSatisfy(kind -> {
            assertThat(kind.controlChannels(usual(kind, 1200))).isNotEmpty();
            assertThatThrownBy(() -> kind.controlChannels(usual(kind, 50_000)))
                    .hasMessageContaining("the server takes 512 MiB");
        });
    }

    private static Setup usual(TherapyKind kind, double rate) {
        Prescription settings = Prescription.of(kind, Map.of());
        Needs needs = kind.needs(settings, Hand.RIGHT);
        List<String> eeg = Stream.concat(
                        needs.eeg().stream(), Stream.of("C3", "C4", "Cz", "F3", "F4", "P3", "P4", "Pz"))
                .distinct()
                .toList();
        return new Setup(settings, Hand.RIGHT, rate, null, null, eeg, needs.muscles(), false, Device.NONE);
    }
}
