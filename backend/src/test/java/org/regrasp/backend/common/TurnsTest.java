package org.regrasp.backend.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TurnsTest {
    private final Turns turns = new Turns(1);
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();

    @Test
    void aWriteWaitsForItsTurn() throws Exception {
        FutureTask<Void> write = new FutureTask<>(() -> {
            turns.writingTo(written).write(new byte[] {1, 2, 3, 4}, 1, 2);
            return null;
        });

        int writtenMeanwhile = turns.take(() -> {
            Thread writer = Thread.ofPlatform().start(write);
            while (writer.isAlive() && writer.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            return written.size();
        });
        write.get();

        assertThat(writtenMeanwhile).isZero();
        assertThat(written.toByteArray()).containsExactly(2, 3);
    }

    @Test
    void neitherAnOpenStreamNorAFailedWriteKeepsTheTurn() throws IOException {
        OutputStream broken = OutputStream.nullOutputStream();
        broken.close();
        OutputStream idle = turns.writingTo(written);

        idle.write(new byte[] {1});
        assertThatIOException().isThrownBy(() -> turns.writingTo(broken).write(new byte[] {2}));
        turns.writingTo(written).write(new byte[] {3});

        assertThat(written.toByteArray()).containsExactly(1, 3);
    }
}
