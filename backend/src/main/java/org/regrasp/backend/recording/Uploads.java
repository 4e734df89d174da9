package org.regrasp.backend.recording;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.common.TooLargeException;
import org.regrasp.backend.common.Turns;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Sha256;
import org.regrasp.signal.exchange.RunArchive;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Holds what has arrived of each upload, across broken connections, restarts and servers. */
@Component
public class Uploads {
    private static final Duration ABANDONED_AFTER = Duration.ofDays(7);

    private final Turns hashing = Turns.onHalfTheProcessors();
    private final PartialUploads partials;
    private final RecordingStore store;
    private final Clock clock;

    Uploads(@Value("${regrasp.data}") String data, Archives archives, RecordingStore store, Clock clock)
            throws IOException {
        this.store = store;
        this.clock = clock;
        partials = archives instanceof BucketArchives shared
                ? new PartialPieces(shared.bucket())
                : new PartialFiles(Path.of(data, "uploads"));
    }

    public long received(UUID sender, String sha256) {
        try {
            return partials.received(name(sender, sha256));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Adds the rest of an upload, and gives a checked copy of the whole that the caller must keep or delete. */
    public Path complete(UUID sender, String sha256, long offset, long length, InputStream rest) throws IOException {
        String name = name(sender, sha256);
        if (length > RunArchive.LARGEST_BYTES) {
            throw new TooLargeException("The run", RunArchive.LARGEST_BYTES);
        }
        BadInputException.require(offset >= 0 && offset <= length, "The offset lies outside the upload.");
        long received = offset == 0 ? 0 : partials.received(name);
        if (offset > received) {
            throw new ConflictException("Only " + received + " bytes have arrived; resume from there.");
        }
        Path whole = store.newScratchFile();
        try {
            BadInputException.require(
                    partials.add(name, offset, length, rest, whole), "The upload is longer than its stated length.");
            if (!hashing.take(() -> Sha256.of(whole)).equals(sha256)) {
                throw offset > 0
                        ? new ConflictException("The part that had arrived earlier was damaged; start again.")
                        : new BadInputException("The upload is damaged: its SHA-256 is not the one stated.");
            }
            return whole;
        } catch (IOException | RuntimeException failure) {
            Files.deleteIfExists(whole);
            throw failure;
        }
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.DAYS)
    void forgetAbandoned() throws IOException {
        partials.forgetUntouchedSince(clock.instant().minus(ABANDONED_AFTER));
    }

    private static String name(UUID sender, String sha256) {
        BadInputException.require(
                sha256.matches("[0-9a-f]{64}"),
                "An upload is named by its SHA-256, in 64 lower-case hexadecimal digits.");
        return sender + "-" + sha256;
    }
}
