package org.regrasp.backend.common;

import java.io.IOException;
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

    public <T> T take(Work<T> work) throws IOException {
        places.acquireUninterruptibly();
        try {
            return work.run();
        } finally {
            places.release();
        }
    }
}
