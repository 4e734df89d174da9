package org.regrasp.backend.recording;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.io.input.BoundedInputStream;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.common.Turns;
import org.regrasp.signal.exchange.RunArchive;

/**
 * Pieces in the bucket, each named by its offset, so that any server can go on where another stopped. A piece is written
 * when a request ends early, and every few seconds while it lasts; a quick upload needs none.
 */
final class PartialPieces implements PartialUploads {
    private static final String UPLOADS = "uploads/";
    private static final Duration PIECE_EVERY = Duration.ofSeconds(3);

    private final Turns writing = Turns.onHalfTheProcessors();
    private final Bucket bucket;

    PartialPieces(Bucket bucket) {
        this.bucket = bucket;
    }

    @Override
    public long received(String name) throws IOException {
        long end = 0;
        for (Bucket.Item piece : pieces(name)) {
            if (offsetOf(piece) <= end) {
                end = Math.max(end, offsetOf(piece) + piece.bytes());
            }
        }
        return end;
    }

    @Override
    public boolean add(String name, long offset, long length, InputStream rest, Path whole) throws IOException {
        boolean fits;
        try (FileChannel file = FileChannel.open(whole, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            Arrival arrival =
                    new Arrival(name, file.position(offset), whole.resolveSibling(whole.getFileName() + ".piece"));
            try {
                fits = RunArchive.copyAtMost(rest, arrival, length - offset);
            } catch (IOException brokenOff) {
                arrival.save();
                throw brokenOff;
            }
            if (fits && file.position() < length) {
                arrival.save();
                if (received(name) < length) {
                    throw PartialUploads.lacking(received(name), length);
                }
                fetch(name, file, length);
            } else if (fits && offset > 0) {
                fetch(name, file, offset);
            }
        }
        for (Bucket.Item piece : pieces(name)) {
            bucket.delete(piece.key());
        }
        return fits;
    }

    @Override
    public void forgetUntouchedSince(Instant moment) throws IOException {
        for (Bucket.Item piece : bucket.list(UPLOADS)) {
            if (piece.written().isBefore(moment)) {
                bucket.delete(piece.key());
            }
        }
    }

    /** Fills the file up to {@code end}. Pieces can be gone by now, if a twin of this request has finished. */
    private void fetch(String name, FileChannel file, long end) throws IOException {
        long filled = 0;
        for (Bucket.Item piece : pieces(name)) {
            long from = offsetOf(piece);
            Optional<InputStream> stored = from <= filled && from < end ? bucket.get(piece.key()) : Optional.empty();
            if (stored.isPresent()) {
                try (InputStream in = stored.get()) {
                    filled = Math.max(
                            filled, from + copy(in, end - from, Channels.newOutputStream(file.position(from))));
                }
            }
        }
        if (filled < end) {
            throw new ConflictException("Only " + filled + " bytes have arrived; resume from there.");
        }
    }

    private List<Bucket.Item> pieces(String name) throws IOException {
        return bucket.list(UPLOADS + name + "-");
    }

    private static long offsetOf(Bucket.Item piece) {
        return Long.parseLong(piece.key().replaceFirst("^.*-(\\d+)-\\d+$", "$1"));
    }

    private static long copy(InputStream in, long most, OutputStream out) throws IOException {
        return BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(most)
                .get()
                .transferTo(out);
    }

    private final class Arrival extends OutputStream {
        private final String name;
        private final FileChannel file;
        private final OutputStream out;
        private final Path piece;
        private long saved;
        private long savedAt = System.nanoTime();

        Arrival(String name, FileChannel file, Path piece) throws IOException {
            this.name = name;
            this.file = file;
            this.piece = piece;
            out = writing.writingTo(Channels.newOutputStream(file));
            saved = file.position();
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int count) throws IOException {
            out.write(bytes, from, count);
            if (System.nanoTime() - savedAt >= PIECE_EVERY.toNanos()) {
                save();
            }
        }

        void save() throws IOException {
            long end = file.position();
            if (end > saved) {
                try {
                    try (OutputStream copy = Files.newOutputStream(piece)) {
                        for (long at = saved; at < end; ) {
                            at += file.transferTo(at, end - at, Channels.newChannel(copy));
                        }
                    }
                    // With its end in the name, a short piece of a lingering connection cannot replace a longer one.
                    bucket.put(String.format(Locale.ROOT, "%s%s-%010d-%010d", UPLOADS, name, saved, end), piece);
                } finally {
                    Files.deleteIfExists(piece);
                }
                saved = end;
            }
            savedAt = System.nanoTime();
        }
    }
}
