package org.regrasp.backend.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.recording.RecordingStore;
import org.regrasp.backend.testing.TestServer;

class DraftsTest {
    @Test
    void aDraftOutlastsASlowUploadAndIsSweptOnceAbandoned() throws IOException {
        Drafts drafts = TestServer.backend().bean(Drafts.class);
        Path folder = Files.createTempDirectory(
                TestServer.backend().bean(RecordingStore.class).scratchFolder("drafts"), "slow");
        FileTime longAgo = FileTime.fromMillis(0);
        InputStream slow = new InputStream() {
            @Override
            public int read() throws IOException {
                Files.setLastModifiedTime(folder, longAgo);
                drafts.deleteAbandoned();
                return -1;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return read();
            }
        };

        drafts.add(folder, "run.edf", slow, 100);
        assertThat(folder.resolve("run.edf")).exists();

        Files.setLastModifiedTime(folder, longAgo);
        drafts.deleteAbandoned();
        assertThat(folder).doesNotExist();
    }
}
