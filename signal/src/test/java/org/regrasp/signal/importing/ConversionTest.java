package org.regrasp.signal.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regrasp.signal.Hand;
import org.regrasp.signal.exchange.ImportRecord;
import org.regrasp.signal.exchange.RunFolder;
import org.regrasp.signal.feature.CbptSettings;
import org.regrasp.signal.format.Recordings;
import org.regrasp.signal.recording.Channel;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.recording.WindowReader;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Material;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.testing.EdfFile;

class ConversionTest {
    private static final Meanings C3_ONLY = new Meanings(
            List.of(ChannelUse.guessed("EEG C3-Ref"), ChannelUse.NONE),
            Map.of("go", new Condition(Task.GRASP, Hand.LEFT)),
            null);

    @TempDir
    Path files;

    @TempDir
    Path run;

    @Test
    void filesAreJoinedInCountingOrderWithGapsKeptAndCuesOnTheirSamples() throws IOException {
        ramp(1000).event(1, "go").writeTo(files.resolve("run10.edf"));
        ramp(0).discontinuous(record -> record < 2 ? record : record + 10)
                .event(5, "go")
                .event(13, "go")
                .event(1, "other")
                .writeTo(files.resolve("run9.edf"));

        ImportRecord record = convert(C3_ONLY);

        assertThat(record.cuesLost()).isEqualTo(1);
        assertThat(record.trials()).extracting(Material.Trial::seconds).containsExactly(3.0, 5.0);
        try (Recording stored = Recordings.open(new RunFolder(run).header())) {
            assertThat(stored.channelNames()).containsExactly("C3");
            assertThat(stored.timeline().gaps(stored.rate())).containsExactly(200, 400);
            WindowReader reader = new WindowReader(stored, List.of("C3"));
            assertThat(reader.read(300, 1)[0][0]).isEqualTo(300);
            assertThat(reader.read(500, 1)[0][0]).isEqualTo(1100);
        }
    }

    @Test
    void aMissingUnitIsNotTakenForMicrovoltsAndASlowChannelDoesNotRingAtAGap() throws IOException {
        new EdfFile(4)
                .signal("C3", "", 100, at -> at < 2 ? 0 : 1000)
                .noise("C4", 400, 1)
                .discontinuous(record -> record < 2 ? record : record + 10)
                .writeTo(files.resolve("a.edf"));

        convert(new Meanings(List.of(ChannelUse.guessed("C3"), ChannelUse.guessed("C4")), Map.of(), null));

        try (Recording stored = Recordings.open(new RunFolder(run).header())) {
            assertThat(stored.channels()).extracting(Channel::unit).containsExactly("n/a", "µV");
            WindowReader reader = new WindowReader(stored, List.of("C3"));
            assertThat(reader.read(700, 100)[0]).containsOnly(0);
            assertThat(reader.read(800, 100)[0]).containsOnly(1000);
        }
    }

    @Test
    void filesWithOtherChannelsAreNotJoined() throws IOException {
        ramp(0).writeTo(files.resolve("a.edf"));
        new EdfFile(2).noise("C4", 100, 1).writeTo(files.resolve("b.edf"));

        assertThatThrownBy(() -> convert(C3_ONLY)).hasMessageContaining("b.edf and a.edf differ");
    }

    @Test
    void aRefusalNamesTheFileAndNoFolderOfTheServer() throws IOException {
        Files.writeString(files.resolve("notes.txt"), "not a recording");

        assertThatThrownBy(() -> convert(C3_ONLY))
                .hasMessageContaining("notes.txt")
                .hasMessageNotContaining(files.toString());
    }

    @Test
    void aMatchingThatCannotBeRightIsRefused() throws IOException {
        ramp(0).writeTo(files.resolve("a.edf"));
        ChannelUse c3 = ChannelUse.guessed("C3");

        assertThatThrownBy(() -> convert(new Meanings(List.of(c3, c3), Map.of(), null)))
                .hasMessageContaining("named twice");
        assertThatThrownBy(() -> convert(new Meanings(List.of(ChannelUse.NONE, ChannelUse.NONE), Map.of(), null)))
                .hasMessageContaining("at least one channel");
        assertThatThrownBy(() -> convert(new Meanings(
                        List.of(
                                new ChannelUse(ChannelUse.Kind.LEFT_FLEXOR, "A"),
                                new ChannelUse(ChannelUse.Kind.LEFT_FLEXOR, "B")),
                        Map.of(),
                        null)))
                .hasMessageContaining("Only one channel");
        assertThatThrownBy(() -> new ChannelUse(ChannelUse.Kind.EEG, "Nose")).hasMessageContaining("10-10");
    }

    @ParameterizedTest
    @CsvSource({"Fc5.,FC5", "EEG Fp1-Ref,Fp1", "EEG T3-LE,T7", "C3-A2,C3", "C3-C4,''", "EMG left,''"})
    void anElectrodeIsGuessedFromItsUsualSpellingsAndNothingElseIs(String channel, String electrode) {
        assertThat(ChannelUse.guessed(channel).name()).isEqualTo(electrode);
    }

    private static EdfFile ramp(int from) {
        return new EdfFile(4)
                .signal("EEG C3-Ref", "uV", 100, at -> from + 100 * at)
                .noise("ECG", 400, 1);
    }

    private ImportRecord convert(Meanings meanings) throws IOException {
        try (Bundle bundle = Bundle.open(files)) {
            return Conversion.write(bundle, meanings, Hand.LEFT, CbptSettings.DEFAULT, new RunFolder(run));
        }
    }
}
