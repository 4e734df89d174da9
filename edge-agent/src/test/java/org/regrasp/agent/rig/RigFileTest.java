package org.regrasp.agent.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regrasp.agent.device.Mechanism;
import org.regrasp.agent.monitor.Feed;
import org.regrasp.agent.source.Speed;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.testing.EdfFile;

class RigFileTest {
    private static final String RIG = """
            # Ward 4
            version = 1
            source = rda://127.0.0.1:51244
            eeg = F3, C3=Ch5, t4
            emg.left = Aux 1
            emg.right = Aux 2   # the red lead
            mains = 60
            stall = 0.25
            device = maestro:COM3
            servo.thumb = 2, 1900, 1200
            servo.fingers = 3, 1000, 1800
            stop-switch = 5
            """;

    @TempDir
    Path folder;

    @Test
    void eachSettingHasItsMeaning() throws IOException {
        Rig rig = read(RIG);

        assertThat(rig.source()).isEqualTo(new SourceChoice.Amplifier("rda://127.0.0.1:51244"));
        assertThat(rig.eeg()).containsExactly(entry("F3", "F3"), entry("C3", "Ch5"), entry("T8", "t4"));
        assertThat(rig.emg()).containsExactly(entry(Hand.LEFT, "Aux 1"), entry(Hand.RIGHT, "Aux 2"));
        assertThat(rig.notchHz()).isEqualTo(60);
        assertThat(rig.stallAfter()).hasMillis(250);
        assertThat(rig.boardPort()).isEqualTo("COM3");
        assertThat(rig.mechanism())
                .isEqualTo(new Mechanism(
                        List.of(
                                new Mechanism.Servo("thumb", 2, 1900, 1200),
                                new Mechanism.Servo("fingers", 3, 1000, 1800)),
                        800,
                        5));
        assertThat(read(RIG + "amplifier-notch = yes").notchHz()).isNull();
    }

    @Test
    void spellingOrderAndEncodingDoNotChangeTheDigest() throws IOException {
        String digest = read(RIG).digest();
        String retyped = RIG.replace("stop-switch = 5", "Stop_Switch:\t5")
                .replace("0.25", "0,25")
                .replace("= 60", "=\u00A0\"60 Hz\"")
                .replace("F3, C3=Ch5", "c3 = CH5; f3");

        assertThat(read("[rig]\n" + String.join("\r\n", retyped.lines().toList().reversed()))
                        .digest())
                .isEqualTo(digest);
        assertThat(Rig.of(RigSettings.read(Files.writeString(folder.resolve("wide.ini"), RIG, StandardCharsets.UTF_16)))
                        .digest())
                .isEqualTo(digest);
    }

    @ParameterizedTest
    @CsvSource({
        "51244,51245",
        "Ch5,Ch6",
        "Aux 2,Aux 3",
        "= 60,= 50",
        "0.25,0.5",
        "COM3,COM4",
        "1200,1210",
        "switch = 5,switch = 4"
    })
    void anyChangeOfMeaningChangesTheDigest(String before, String after) throws IOException {
        assertThat(read(RIG.replace(before, after)).digest())
                .isNotEqualTo(read(RIG).digest());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mains = 60|mains = 55|line 7: The mains frequency is 50 or 60. Example: mains = 50",
                "mains = 60|mainz = 60|line 7: there is no setting 'mainz'. The settings are: version, source",
                "mains = 60|mains 60|line 7: 'mains 60' is not a setting. Write NAME = VALUE",
                "mains = 60|mains =|line 7: mains has no value",
                "mains = 60|stall = 0.3|line 8: stall is already set in",
                "stall = 0.25|stall = 300|line 8: The stall time in seconds is 300, but must be from 0.05 to 1",
                "stall = 0.25|rail = 187.500|line 8: The rail 187.500 could be read in two ways",
                "F3,|X9,|line 4: 'X9' is not an electrode",
                "Aux 2|Ch5|line 6: Channel 'Ch5' is named twice",
                "rda://|tcp://|line 3: 'tcp://127.0.0.1:51244' is not a source",
                "maestro:COM3|COM3|line 9: 'COM3' is not a device",
                "2, 1900, 1200|2, 1900|line 10: A servo takes three numbers",
                "2, 1900, 1200|2, 1.900, 1200|line 10: The open position is '1.900'",
                "3, 1000, 1800|2, 1000, 1800|line 11: Each servo and the stop switch need a channel of their own",
                "switch = 5|switch = 3|line 12: Each servo and the stop switch need a channel of their own",
                "servo.thumb|# servo.thumb|Add a line like this to the rig file: servo.thumb = 0, 1100, 1900",
                "version = 1|version = 2|line 2: the format version is 2",
                "version = 1|#|Add a line like this to the rig file: version = 1"
            })
    void anErrorNamesTheLineAndTheFix(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(RIG.replace(right, wrong)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aReplayedFileIsFoundBesideTheRigFileAndItsChannelsGetTheirRoles() throws IOException {
        new EdfFile(2)
                .noise("Ch1", 200, 1)
                .noise("Cz.", 200, 2)
                .noise("T3", 200, 3)
                .noise("Flexor", 200, 4)
                .writeTo(folder.resolve("own.edf"));
        String replay = "version = 1\nsource = replay:own.edf\ndevice = virtual\nemg.right = flexor\n";

        assertThat(wiring(read(replay)).names()).containsExactly("Cz", "T7", "EMG-R");
        assertThat(wiring(read(replay + "eeg = C3=ch1")).sourceChannels()).containsExactly("ch1", "flexor");
        assertThatThrownBy(() -> wiring(read(replay + "eeg = C3")))
                .hasMessageContaining("The channels are: Ch1, Cz., T3, Flexor");
    }

    @Test
    void anOversizedFileIsRefused() {
        assertThatThrownBy(() -> read(RIG + "#".repeat(70_000))).hasMessageContaining("limit of 64 KiB");
    }

    @Test
    void aListIsNotCutShortAtASemicolonThatCouldBeginAComment() throws IOException {
        assertThatThrownBy(() -> read(RIG.replace("F3, C3=Ch5, t4", "F3 ; C3 ; t4")))
                .hasMessageContaining("'C3' follows ' ; '");
        assertThat(read(RIG.replace("F3, C3=Ch5, t4", "F3; C3 ; motor strip")).eeg())
                .containsOnlyKeys("F3", "C3");
    }

    private static Feed.Wiring wiring(Rig rig) {
        Hookup hookup = Hookup.open(rig, Speed.FULL, Hand.RIGHT, 1);
        hookup.source().close();
        return hookup.wiring();
    }

    private Rig read(String text) throws IOException {
        return Rig.of(RigSettings.read(Files.writeString(folder.resolve("rig.ini"), text)));
    }
}
