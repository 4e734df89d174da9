package org.regrasp.agent.therapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regrasp.signal.run.RunKind.CALIBRATION;
import static org.regrasp.signal.run.RunKind.TEST;
import static org.regrasp.signal.run.RunKind.TRAINING;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regrasp.agent.rig.RigKey;
import org.regrasp.agent.testing.SimulatedCourse;
import org.regrasp.agent.testing.TherapyScreen;
import org.regrasp.signal.Hand;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.Therapies;
import org.regrasp.signal.therapy.View;

class LeftRightTherapyTest {
    private static final String NAME = "imagery-left-right";

    @TempDir
    Path folder;

    /** The subset lies far from the hand areas, so it must do worse than the whole. */
    private SimulatedCourse course(Map<String, String> changes) throws IOException {
        Map<String, String> typed =
                new HashMap<>(Map.of("electrodes", "FC3 FC4 C3 Cz C4 CP3 CP4 Fpz Oz Iz", "subset", "Fpz Oz Iz"));
        typed.putAll(changes);
        return new SimulatedCourse(folder, NAME, typed, Hand.LEFT).with(RigKey.RATE, "128");
    }

    private static List<List<String>> table(Results results, String title) {
        return results.tables().stream()
                .filter(table -> table.title().equals(title))
                .findFirst()
                .orElseThrow()
                .rows();
    }

    private static double meanError(List<String> row) {
        return Double.parseDouble(row.get(1));
    }

    @Test
    void sevenRunsGiveTheErrorsPatternsAndBothComparisons() throws IOException {
        try (SimulatedCourse course = course(Map.of("training-runs", "4", "feedback", "both"))) {
            SimulatedCourse.Outcome session = course.session();
            Results results = session.ofSession();

            assertThat(session.kinds())
                    .containsExactly(CALIBRATION, TRAINING, TRAINING, TRAINING, TRAINING, TEST, TEST);
            assertThat(session.runs().stream()
                            .skip(1)
                            .map(run -> run.plan().data().content().get("decoder"))
                            .distinct())
                    .hasSize(2);
            assertThat(session.moves()).isEmpty();
            assertThat(results.feedback().trials()).isEqualTo(72);
            assertThat(results.scores().getFirst().aboveChance())
                    .as(results.inOneLine())
                    .isTrue();
            List<Double> errors = results.plots().getFirst().lines().get(1).y();
            assertThat(errors.getFirst()).as("at the cue").isBetween(25.0, 75.0);
            assertThat(errors.getLast()).isLessThan(20);

            List<List<String>> montages = table(results, "Montages");
            assertThat(montages).extracting(List::getFirst).containsExactly("All 10 electrodes", "Subset of 3");
            assertThat(meanError(montages.getFirst())).isLessThan(25);
            assertThat(meanError(montages.getLast())).isBetween(35.0, 65.0);
            assertThat(results.facts())
                    .contains(new Results.Fact(
                            "Mean error from 1.5 s", montages.getFirst().get(1) + "%"));

            assertThat(table(results, "Kinds of feedback"))
                    .hasSize(2)
                    .allSatisfy(row -> assertThat(row.getLast()).contains(" of 12 correct"));
            List<String> shown = session.ofRuns().stream()
                    .skip(5)
                    .flatMap(run -> table(run, "Trials").stream())
                    .map(row -> row.get(2))
                    .toList();
            assertThat(shown).hasSize(24).containsOnly("Bar", "Hands").isEqualTo(shown.reversed());

            for (Results.Scalp map :
                    List.of(results.maps().get(0), results.maps().get(3))) {
                assertThat(Collections.max(map.values().entrySet(), Map.Entry.comparingByValue())
                                .getKey())
                        .as(map.title())
                        .isEqualTo(map.title().contains("left hand") ? "C4" : "C3");
            }
            assertThat(Therapies.named(NAME)
                            .reviewSession(session.runs().subList(0, 1))
                            .inOneLine())
                    .isEqualTo("Test runs: No trial has been scored.");
            assertThat(table(Therapies.named(NAME).reviewSession(session.runs().subList(6, 7)), "Montages"))
                    .hasSize(2);

            try (TherapyScreen screen = new TherapyScreen(folder, NAME)) {
                assertThat(screen.showEachScene(session.views()))
                        .hasSize(10)
                        .containsEntry("hands-ready", "Look at the cross");
                showsWhatTheViewSays(screen);
            }
        }
    }

    private static void showsWhatTheViewSays(TherapyScreen screen) {
        Condition left = new Condition(Task.GRASP, Hand.LEFT);
        assertThat(screen.show(View.of("bar-feedback").asking(left).with("bar", -0.5), "bar-left"))
                .isEqualTo("Imagine moving your left hand. The bar points left");
        assertThat(screen.page.locator("rect").getAttribute("x")).isEqualTo("-280");

        screen.show(View.of("hands-feedback").asking(left).with("left", 1).with("right", 0), "left-fist");
        int fist = topOfHand(screen, 0);
        int open = topOfHand(screen, 1);
        assertThat(open).isBetween(20, 200);
        assertThat(fist).isBetween(open + 60, 400);
        screen.show(View.of("hands-feedback").asking(left).with("left", 0).with("right", 1), "right-fist");
        assertThat(List.of(topOfHand(screen, 0), topOfHand(screen, 1))).containsExactly(open, fist);
    }

    /** The first row of pixels that is painted in the left (0) or right (1) half of the picture. */
    private static int topOfHand(TherapyScreen screen, int half) {
        return (Integer) screen.page
                .locator("canvas")
                .evaluate(
                        "(c, h) => c.getContext('2d').getImageData(h * c.width / 2, 0, c.width / 2, c.height)"
                                + ".data.findIndex(Boolean) / 2 / c.width | 0",
                        half);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csp-lda", "tangent", "auto"})
    void eachDecoderWorksLiveAndStartsFromAnEarlierSession(String decoder) throws IOException {
        try (SimulatedCourse course = course(Map.of("decoder", decoder, "earlier-sessions", "2"))) {
            SimulatedCourse.Outcome first = course.session();
            assertThat(first.kinds()).containsExactly(CALIBRATION, TRAINING, TEST, TEST);
            assertThat(first.feedback().aboveChance())
                    .as(first.feedback().describe())
                    .isTrue();

            SimulatedCourse.Outcome later = course.session();
            assertThat(later.kinds()).containsExactly(TRAINING, TEST, TEST);
            assertThat(later.ofRuns().getFirst().feedback().aboveChance())
                    .as(later.ofRuns().getFirst().inOneLine())
                    .isTrue();
            assertThat(later.ofSession().facts()).contains(new Results.Fact("Started from", "1 earlier session"));
        }
    }

    @Test
    void aPatientWithNoEffectStaysAtChanceAndCalibratesAgain() throws IOException {
        try (SimulatedCourse course = course(Map.of("decoder", "auto", "trials", "24", "earlier-sessions", "1"))
                .with(RigKey.EFFECT, "no")) {
            SimulatedCourse.Outcome session = course.session();

            assertThat(session.feedback().correct()).as("of 72").isBetween(26, 43);
            assertThat(meanError(table(session.ofSession(), "Decoders").getLast()))
                    .isBetween(38.0, 62.0);
            assertThat(session.status().prescribed().notice().fine()).isFalse();
            assertThat(course.session().kinds()).startsWith(CALIBRATION);
        }
    }
}
