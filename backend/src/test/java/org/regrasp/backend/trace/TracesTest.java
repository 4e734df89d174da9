package org.regrasp.backend.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.analysis.Analyses;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStation;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.backend.testing.TestUploads;
import org.regrasp.backend.therapy.RunFindings;
import org.regrasp.signal.Hand;
import org.regrasp.signal.importing.ChannelUse;
import org.regrasp.signal.importing.Meanings;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.testing.EdfFile;

class TracesTest {
    private final TestStudy study = new TestStudy(TestServer.backend(), Template.CBPT_PILOT);
    private final Traces traces = study.bean(Traces.class);
    private final ParticipantKey participant = study.allocated(study.north);

    @Test
    void aRunsCuesDecisionsAndMovesAreMarkedWhereTheSessionPageHasThem() {
        TestStation station = new TestStation(study, study.north);
        UUID session = station.hold(participant, Origin.LIVE, 0).id();
        List<RunFindings.Trial> trials = station.analysed(participant, session)
                .runs()
                .getFirst()
                .findings()
                .trials();
        UUID run = study.bean(Analyses.class)
                .of(study.coordinator, participant)
                .getFirst()
                .recording()
                .id();

        Chart chart = traces.chart(study.coordinator, participant, run);

        assertThat(seconds(chart, mark -> mark.kind() == Chart.Kind.CUE))
                .isEqualTo(trials.stream().map(RunFindings.Trial::seconds).toList());
        assertThat(seconds(chart, mark -> mark.kind() == Chart.Kind.DECISION))
                .isEqualTo(trials.stream().map(trial -> trial.seconds() + 2).toList());
        assertThat(seconds(chart, mark -> mark.text().equals("Device: close")))
                .isNotEmpty()
                .isEqualTo(trials.stream()
                        .filter(RunFindings.Trial::closed)
                        .map(trial -> trial.seconds() + 2)
                        .toList());

        study.amend(protocol -> protocol.withBlindedRoles(Set.of(Role.THERAPIST)), study.north);
        assertThat(traces.chart(study.user(Role.THERAPIST, study.north), participant, run)
                        .marks())
                .hasSameSizeAs(trials)
                .allMatch(mark -> mark.kind() == Chart.Kind.CUE);
    }

    @Test
    void aRecordingThatMadeRoomForOthersOpensAgain() {
        Meanings meanings = new Meanings(List.of(ChannelUse.guessed("C3")), Map.of(), null);
        List<UUID> ids = IntStream.range(0, 8)
                .mapToObj(level -> new TestUploads(study)
                        .store(
                                participant,
                                new EdfFile(1)
                                        .signal("C3", "uV", 100, _ -> level)
                                        .bytes(),
                                meanings,
                                Hand.RIGHT,
                                0))
                .toList();

        for (int i = 0; i < 10; i++) {
            byte[] bytes =
                    traces.envelope(study.coordinator, participant, ids.get(i % 8), new Traces.Stretch(0, 1, 0, 64, 1));
            assertThat(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getFloat())
                    .isEqualTo(i % 8);
        }
    }

    private static List<Double> seconds(Chart chart, Predicate<Chart.Mark> which) {
        return chart.marks().stream().filter(which).map(Chart.Mark::seconds).toList();
    }
}
