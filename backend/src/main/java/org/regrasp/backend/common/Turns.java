package org.regrasp.backend.common;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;

/** Work that arrives together takes turns, so that processors and database connections are left for people's pages. */
public final class Turns {
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    private final Semaphore places;

    public Turns(int atOnce) {
        places = new Semaphore(atOnce, true);
    }

    public static Turns onHalfTheProcessors() {
        return new Turns(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));
    }

    /** Each write takes a turn, so that a slow sender holds none while the next bytes are awaited. */
    public OutputStream writingTo(OutputStream out) {
        return new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int from, int count) throws IOException {
                take(() -> {
                    out.write(bytes, from, count);
                    return count;
                });
            }
        };
    }

    public <T> T take(Work<T> work) throws IOException {
        places.acquireUninterruptibly();
        try {
            return work.run();
        } finally {
            places.release();
        }
    }
}
