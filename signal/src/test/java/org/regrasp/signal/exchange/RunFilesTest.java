package org.regrasp.signal.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.testing.NoiseRun;

class RunFilesTest {
    @TempDir
    Path folder;

    private RunFolder run;
    private RunRecord record;
    private Path archive;
    private Path unpacked;

    @BeforeEach
    void record() throws IOException {
        run = new RunFolder(folder.resolve("run"));
        record = NoiseRun.write(
                run, NoiseRun.heading("S", "A", "P", UUID.randomUUID(), Instant.EPOCH, Origin.SIMULATED), 1);
        archive = folder.resolve("run.zip");
        unpacked = Files.createDirectory(folder.resolve("unpacked"));
    }

    @Test
    void packingGivesTheSameBytesEveryTimeAndLosesNothing() throws IOException {
        RunArchive.pack(run, archive);
        RunFolder copy = RunArchive.unpack(archive, unpacked);
        assertThat(copy.record()).isEqualTo(record);
        RunArchive.pack(copy, folder.resolve("again.zip"));
        assertThat(folder.resolve("again.zip")).hasSameBinaryContentAs(archive);
    }

    @ParameterizedTest
    @CsvSource({"../run.json,1,no part of a run", "run.json,9000000,limit of 8 MiB", "run.json,1,lacks run.eeg"})
    void refusesAnArchiveThatIsNotARun(String name, int size, String message) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(new byte[size]);
        }
        assertThatThrownBy(() -> RunArchive.unpack(archive, unpacked))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aSignalThatUnpacksPastItsLimitIsRefusedBeforeItFillsTheDisk() throws IOException {
        RunArchive.pack(run, archive);
        assertThatThrownBy(() -> RunArchive.unpack(archive, unpacked, 1024))
                .isInstanceOf(BadInputException.class)
                .hasMessage("run.eeg unpacks to more than the limit of 1 KiB");
        assertThat(Files.size(unpacked.resolve(RunFolder.DATA))).isLessThanOrEqualTo(1024);
    }

    @Test
    void aMissingFieldIsNamedAndAnUnknownOneIgnored() throws IOException {
        NoiseRun.tamper(
                run,
                json -> json.put("addedLater", 1).withObject("/therapy/setup").remove("notchHz"));
        assertThat(run.record()).isEqualTo(record);
        NoiseRun.tamper(run, json -> json.withObject("/session").remove("impairedHand"));
        assertThatThrownBy(run::record).hasMessageContaining("session.impairedHand is missing");
    }

    @Test
    void aLaterFormatAsksForALaterRelease() throws IOException {
        NoiseRun.tamper(run, json -> json.put("version", 99).remove("session"));
        assertThatThrownBy(run::record).hasMessageContaining("format version 99");
    }
}
