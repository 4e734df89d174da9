package org.regrasp.backend.biomarker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.outcome.Assessments;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStation;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.backend.therapy.SessionSummary;
import org.regrasp.backend.therapy.Verdict;
import org.regrasp.signal.Hand;
import org.regrasp.signal.decoder.Accuracy;
import org.regrasp.signal.grasp.Rhythm;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.SessionHeading;
import org.springframework.jdbc.core.simple.JdbcClient;

class BiomarkersTest {
    private static final Series CBPT = new Series(Marker.CBPT, Hand.RIGHT, Rhythm.MU);

    private final TestStudy study = new TestStudy(TestServer.backend(), Template.CBPT_PILOT);
    private final TestStation station = new TestStation(study, study.north);
    private final ParticipantKey participant = study.allocated(study.north, Hand.RIGHT, 30);
    private final Biomarkers biomarkers = study.bean(Biomarkers.class);

    @Test
    void aWeekIsTheMeanOfItsSessionsAndThereIsNoCorrelationBelowFourWeeks() {
        Series erd = new Series(Marker.ERD, Hand.RIGHT, Rhythm.MU);
        double[] firstWeek = IntStream.of(29, 26)
                .mapToObj(daysAgo -> station.hold(participant, Origin.LIVE, daysAgo))
                .mapToDouble(session -> biomarkers
                        .ofSession(study.coordinator, participant, session.id())
                        .of(erd)
                        .get("C3"))
                .toArray();
        IntStream.of(20, 13).forEach(daysAgo -> station.hold(participant, Origin.LIVE, daysAgo));
        IntStream.rangeClosed(1, 4)
                .forEach(week -> study.bean(Assessments.class)
                        .saveFinal(
                                study.coordinator,
                                participant,
                                new Slot("week-" + week, "arat"),
                                0,
                                study.today().minusDays(30L - 7L * week),
                                new Result.Total(10 + week),
                                ""));

        assertThat(recovery().weeks().get(1).of(erd).get("C3"))
                .isCloseTo((firstWeek[0] + firstWeek[1]) / 2, within(1e-12));
        assertThat(recovery().associations(erd, recovery().outcomes().getFirst()))
                .isEmpty();

        station.hold(participant, Origin.LIVE, 6);
        assertThat(recovery().associations(erd, recovery().outcomes().getFirst()))
                .hasSize(3)
                .allSatisfy(found -> assertThat(found.pairs())
                        .extracting(Recovery.Pair::outcome)
                        .containsExactly(11.0, 12.0, 13.0, 14.0));
        assertThat(recovery().trend(CBPT).get(4).mean())
                .as("only C3 lies opposite the hand")
                .isEqualTo(recovery().weeks().get(4).of(CBPT).get("C3"));
    }

    @Test
    void aSessionPoolsItsRunsPowersBeforeDividingThem() {
        SessionHeading session = station.heading(participant, Origin.LIVE, 0);
        IntStream.of(1, 2).forEach(number -> station.upload(station.archive(session, number, null, _ -> {})));
        station.analysed(participant, session.id());
        List<double[]> runs = study.bean(JdbcClient.class)
                .sql("""
                select task_power, reference_power, cbpt from run_biomarker join run on run.id = run_id
                where session_id = ? and hand = 'right' and rhythm = 'mu' and electrode = 'C3'
                """)
                .param(session.id())
                .query((row, _) -> new double[] {row.getDouble(1), row.getDouble(2), row.getDouble(3)})
                .list();

        Topographies pooled = biomarkers.ofSession(study.coordinator, participant, session.id());
        assertThat(pooled.of(new Series(Marker.ERD, Hand.RIGHT, Rhythm.MU)).get("C3"))
                .isCloseTo((runs.get(0)[0] + runs.get(1)[0]) / (runs.get(0)[1] + runs.get(1)[1]), within(1e-12));
        assertThat(pooled.of(CBPT).get("C3")).isCloseTo((runs.get(0)[2] + runs.get(1)[2]) / 2, within(1e-12));
    }

    @Test
    void aTherapyWithNoDecoderOfEmgAloneIsNotPlottedAsIfThatGotNothingRight() {
        List<SessionSummary> sessions =
                List.of(session(new Accuracy(40, 30, 20, 20), null), session(new Accuracy(40, 36, 0, 20), "glove"));

        assertThat(new BiomarkerFigures(List.of()).accuracyFigure(sessions).rows())
                .contains(List.of("Feedback", 1.0, 75.0), List.of("Feedback", 2.0, 90.0))
                .filteredOn(row -> row.getFirst().equals("EMG alone"))
                .containsExactly(List.of("EMG alone", 1.0, 50.0));
    }

    private static SessionSummary session(Accuracy accuracy, @Nullable String therapy) {
        Site site = new Site(UUID.randomUUID(), "N", "North", ZoneOffset.UTC);
        return new SessionSummary(
                UUID.randomUUID(),
                site,
                Instant.EPOCH,
                1,
                Origin.LIVE,
                null,
                1,
                accuracy,
                0,
                0,
                Verdict.CONFIRMED,
                therapy);
    }

    private Recovery recovery() {
        return biomarkers.recovery(study.coordinator, participant).orElseThrow();
    }
}
