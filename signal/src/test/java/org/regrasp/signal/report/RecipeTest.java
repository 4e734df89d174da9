package org.regrasp.signal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Json;
import org.regrasp.signal.feature.Window;
import org.regrasp.signal.format.Recordings;
import org.regrasp.signal.grasp.Biomarker;
import org.regrasp.signal.importing.ChannelUse;
import org.regrasp.signal.importing.Meanings;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.testing.EdfFile;
import org.regrasp.signal.testing.PlantedRecording;
import org.regrasp.signal.testing.Prerequisites;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RecipeTest {
    private static final Recipe PLAIN = Recipe.of(Settings.DEFAULT);
    private static final Condition GRASP = new Condition(Task.GRASP, Hand.RIGHT);

    @TempDir
    Path scratch;

    @Test
    void anExcludedTrialOrChannelIsInNoMeasure() throws IOException {
        Report report =
                planted(PLAIN.withTrial(2, "coughed").withChannel("P4", "loose").withChannel("FDS R", "hum"));
        Report.Movement grasp = report.movements().getFirst();

        assertThat(report.leftOut()).containsExactly(new Report.LeftOut(2, null, "excluded: coughed"));
        assertThat(grasp.couplings().trials()).containsExactly(1, 3, 4, 5, 6);
        assertThat(List.of(
                        grasp.timeFrequency().trials(),
                        grasp.contrast().restTrials(),
                        report.coherenceIndex().trials()))
                .containsOnly(5);
        assertThat(grasp.biomarkers())
                .isNotEmpty()
                .allMatch(marker -> marker.erdTrials() == 5 && marker.cbpt() == null);
        assertThat(Json.write(grasp)).doesNotContain("\"P4\"", "FDS R");
        assertThat(report.omissions()).extracting(Report.Omission::measure).containsExactly(Quantity.CBPT);
    }

    @Test
    void anExcludedElectrodeComesBackWhenInterpolatedAndEveryStepIsRecorded() throws IOException {
        Report report = planted(
                cleaned(Cleaning.FOR_COHERENCY).withChannel("CP3", "loose").withRejectedComponents(List.of(2)));
        Contrast contrast = report.movements().getFirst().contrast();

        assertThat(report.steps())
                .hasSize(7)
                .anyMatch(step -> step.startsWith("Interpolate CP3"))
                .anyMatch(step -> step.equals("Remove ICA component 2"));
        assertThat(report.components())
                .filteredOn(component -> component.rejected())
                .hasSize(1);
        assertThat(contrast.signedRSquared().get("CP3").get(contrast.hz().indexOf(20f)))
                .isLessThan(0.8f);
    }

    @Test
    void aTrialBeyondTheAmplitudeLimitIsLeftOutAndCounted() throws IOException {
        Random random = new Random(1);
        EdfFile file = new EdfFile(32)
                .signal("C3", "uV", 2400, at -> 10 * random.nextGaussian() + (at > 13 && at < 13.1 ? 900 : 0))
                .signal("C4", "uV", 2400, _ -> 10 * random.nextGaussian());
        IntStream.of(4, 12, 20, 28).forEach(at -> file.event(at, "go"));

        Report report = Reports.of(
                scratch,
                file,
                meanings(Map.of("go", GRASP), ChannelUse.guessed("C3"), ChannelUse.guessed("C4")),
                cleaned(Cleaning.FOR_CMC));

        assertThat(report.steps().getFirst()).isEqualTo("Resample to 1000 Hz");
        assertThat(report.leftOut()).extracting(Report.LeftOut::trial).containsExactly(2);
        assertThat(report.movements().getFirst().timeFrequency().trials()).isEqualTo(3);
    }

    @Test
    void aChannelThatWasTooSlowGivesNoCbptThoughItIsStoredFaster() throws IOException {
        EdfFile file = new EdfFile(20)
                .noise("C3", 200, 1)
                .noise("EMG", 80, 2)
                .event(4, "go")
                .event(12, "go");

        Report report =
                Reports.of(scratch, file, meanings(Map.of("go", GRASP), ChannelUse.guessed("C3"), flexor()), PLAIN);

        assertThat(report.omissions())
                .anyMatch(omission ->
                        omission.measure() == Quantity.CBPT && omission.reason().contains("80 Hz"));
        assertThat(report.movements().getFirst().couplings().hz().getLast()).isEqualTo(40);
    }

    @Test
    void aRestWindowInAnotherTrialsMovementIsNoRest() throws IOException {
        EdfFile file = new EdfFile(40).noise("C3", 200, 1).noise("EMG", 200, 2);
        DoubleStream.of(4, 10, 15.5, 24, 32).forEach(at -> file.event(at, "go"));

        Report report =
                Reports.of(scratch, file, meanings(Map.of("go", GRASP), ChannelUse.guessed("C3"), flexor()), PLAIN);

        assertThat(report.leftOut()).extracting(Report.LeftOut::trial).containsOnly(3);
        assertThat(report.movements().getFirst().couplings())
                .extracting(found -> found.trials().size(), Couplings::restTrials)
                .containsExactly(5, 4);
        assertThat(report.movements().getFirst().contrast().restTrials()).isEqualTo(4);
    }

    @Test
    void muscleLevelAndRelaxationComeFromTheirOwnCues() throws IOException {
        Random random = new Random(1);
        EdfFile file = new EdfFile(30)
                .signal(
                        "EMG",
                        "uV",
                        1000,
                        at -> at < 20
                                ? (at < 10 ? 1000 : 250) * Math.sin(2 * Math.PI * 100 * at)
                                : (at < 23.8 ? 300 : 5) * random.nextGaussian())
                .event(4, "max")
                .event(14, "go")
                .event(23, "let go");
        Map<String, Condition> cues = Map.of(
                "max",
                new Condition(Task.MAXIMAL_CONTRACTION, Hand.RIGHT),
                "go",
                GRASP,
                "let go",
                new Condition(Task.RELEASE, Hand.RIGHT));

        Report report = Reports.of(scratch, file, meanings(cues, flexor()), PLAIN);

        assertThat(report.movements().getFirst().muscleLevels().get("EMG")).isCloseTo(25, within(0.2));
        assertThat(report.relaxations().getFirst().trials().get(3).seconds()).isCloseTo(0.8, within(0.1));
    }

    @Test
    void aContractionThatRailsIsLeftOutAndTheOthersStillCount() throws IOException {
        EdfFile file = new EdfFile(30)
                .signal(
                        "EMG",
                        "uV",
                        1000,
                        at -> at > 15.5 && at < 15.9 ? 2000 : (at < 20 ? 1000 : 250) * Math.sin(2 * Math.PI * 100 * at))
                .event(4, "max")
                .event(14, "max")
                .event(24, "go");
        Map<String, Condition> cues = Map.of("max", new Condition(Task.MAXIMAL_CONTRACTION, Hand.RIGHT), "go", GRASP);

        Report report = Reports.of(scratch, file, meanings(cues, flexor()), PLAIN);

        assertThat(report.movements().getFirst().muscleLevels().get("EMG")).isCloseTo(25, within(0.2));
        assertThat(report.leftOut())
                .filteredOn(left -> left.trial() == 2)
                .extracting(Report.LeftOut::reason)
                .containsExactly("EMG is flat for a while");
    }

    @Test
    void rejectedComponentsLapseWithTheCleaningOrChannelsThatFoundThem() {
        Recipe recipe = cleaned(Cleaning.FOR_COHERENCY).withRejectedComponents(List.of(1));

        assertThat(recipe.withTrial(1, "moved").rejectedComponents()).containsExactly(1);
        assertThat(recipe.withChannel("C3", "loose").rejectedComponents()).isEmpty();
        assertThat(recipe.withSettings(Settings.DEFAULT).rejectedComponents()).isEmpty();
    }

    @Test
    void restMustBeAsLongAsTheTaskAndApartFromIt() {
        assertThatThrownBy(() -> new Settings(Cleaning.NONE, new Window(1, 3), new Window(-2, -1), false))
                .hasMessageContaining("as long as");
        assertThatThrownBy(() -> new Settings(Cleaning.NONE, new Window(1, 3), new Window(0, 2), false))
                .hasMessageContaining("overlap");
    }

    @Test
    void anUploadGivesTheReferencesNumbers() throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("real"));
        Path file = Files.copy(Prerequisites.shared("data/eeg-emg/S08.edf"), folder.resolve("S08.edf"));
        List<ChannelUse> uses;
        try (Recording recording = Recordings.open(file)) {
            uses = recording.channelNames().stream()
                    .map(name -> name.startsWith("EMG")
                            ? new ChannelUse(
                                    name.equals("EMG1") ? ChannelUse.Kind.RIGHT_FLEXOR : ChannelUse.Kind.RIGHT_MUSCLE,
                                    name)
                            : ChannelUse.guessed(name))
                    .toList();
        }
        JsonNode expected = new JsonMapper()
                .readTree(Prerequisites.shared("reference/expected/eeg-emg.json"))
                .get("S08");

        Report.Movement grasp = Reports.ofFolder(
                        scratch, folder, new Meanings(uses, Map.of("move", GRASP), null), PLAIN)
                .movements()
                .getFirst();

        Biomarker c3 = grasp.biomarkers().stream()
                .filter(marker -> marker.electrode().equals("C3"))
                .findFirst()
                .orElseThrow();
        assertThat(c3.taskPower() / c3.referencePower())
                .isCloseTo(expected.at("/8-12/erd_move/C3").asDouble(), within(1e-5));
        assertThat(c3.shuffled())
                .isCloseTo(expected.at("/8-12/shuffled_move").get("C3/EMG1").asDouble(), within(1e-5));
        JsonNode spectra = expected.get("move, window 1,3");
        assertThat(grasp.couplings().spectra())
                .filteredOn(spectrum -> spectra.has(name(spectrum)))
                .hasSize(3)
                .allSatisfy(spectrum -> IntStream.range(1, spectrum.task().size())
                        .forEach(bin -> assertThat((double) spectrum.task().get(bin))
                                .isCloseTo(
                                        spectra.get(name(spectrum))
                                                .get("values")
                                                .get(bin)
                                                .asDouble(),
                                        withinPercentage(1))));
    }

    private static String name(Couplings.Spectrum spectrum) {
        return spectrum.coupling().keyword() + " " + spectrum.first() + "/" + spectrum.second();
    }

    private Report planted(Recipe recipe) throws IOException {
        return Reports.of(scratch, PlantedRecording.of(6, 1, 1), PlantedRecording.meanings(), recipe);
    }

    private static Recipe cleaned(Cleaning cleaning) {
        return Recipe.of(new Settings(cleaning, Settings.DEFAULT.task(), Settings.DEFAULT.rest(), false));
    }

    private static ChannelUse flexor() {
        return new ChannelUse(ChannelUse.Kind.RIGHT_FLEXOR, "EMG");
    }

    private static Meanings meanings(Map<String, Condition> cues, ChannelUse... channels) {
        return new Meanings(List.of(channels), cues, 50);
    }
}
