package org.regrasp.backend.export;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.regrasp.signal.Sha256;

/** Counts and digests what passes. It never closes its target, which would tell the receiver that the file is whole. */
final class Tally extends FilterOutputStream {
    private final MessageDigest digest = Sha256.digest();
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicBoolean refused = new AtomicBoolean();

    Tally(OutputStream target) {
        super(target);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] values, int offset, int length) throws IOException {
        try {
            out.write(values, offset, length);
        } catch (IOException failure) {
            refused.set(true);
            throw failure;
        }
        digest.update(values, offset, length);
        bytes.addAndGet(length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    /** Whether the target has failed, whatever an exporter's library then made of its exception. */
    boolean refused() {
        return refused.get();
    }

    long bytes() {
        return bytes.get();
    }

    String sha256() {
        return Sha256.finish(digest);
    }
}
