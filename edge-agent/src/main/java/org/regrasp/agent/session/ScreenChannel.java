package org.regrasp.agent.session;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.therapy.Screen;

/** Carries what the participant should see to their page, and the page's word of when it drew it. */
public final class ScreenChannel {
    /** Each screen has the next serial number. */
    public record Showing(long serial, Screen screen) {}

    /** The page drew this screen at this time, in milliseconds since 1970 by the station's own clock. */
    public record Drawn(long serial, double epochMillis) {}

    private final BlockingQueue<Drawn> drawn = new ArrayBlockingQueue<>(64);
    private Showing showing = new Showing(0, Screen.of(Screen.Kind.WAITING));

    public synchronized long show(Screen screen) {
        if (!screen.equals(showing.screen())) {
            showing = new Showing(showing.serial() + 1, screen);
            notifyAll();
        }
        return showing.serial();
    }

    public synchronized Screen current() {
        return showing.screen();
    }

    /** Waits until there is a screen other than {@code seen}, or the time is up, and gives the current one. */
    public synchronized Showing awaitAfter(long seen, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (showing.serial() == seen && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return showing;
    }

    /** Gives false if reports are piling up unread, as they do outside a run. */
    public boolean report(Drawn report) {
        return drawn.offer(report);
    }

    @Nullable
    Drawn takeReport() {
        return drawn.poll();
    }
}
