package org.regrasp.agent.check;

import java.io.IOException;
import java.time.Duration;
import org.regrasp.agent.device.BoardProbe;

/** A board's or a robot's watchdog, tried with silences a little outside the 0.5 to 1 s to which it should be set. */
record Watchdog(Line line) {
    private static final Duration SHORT_SILENCE = Duration.ofMillis(200);
    private static final Duration LONG_SILENCE = Duration.ofMillis(1100);
    private static final Duration LARGEST_OVERSLEEP = Duration.ofMillis(100);
    private static final int ATTEMPTS = 5;

    @FunctionalInterface
    interface Line {
        BoardProbe.Silence staySilent(Duration time) throws IOException;
    }

    boolean firesTooSoon() throws IOException {
        return timesOut(SHORT_SILENCE);
    }

    boolean firesInTime() throws IOException {
        return timesOut(LONG_SILENCE);
    }

    /** A time-out after a silence that ran over proves nothing about the silence that was meant, so that one is tried again. */
    private boolean timesOut(Duration time) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            BoardProbe.Silence silence = line.staySilent(time);
            if (!silence.timedOut() || silence.lasted().compareTo(time.plus(LARGEST_OVERSLEEP)) <= 0) {
                return silence.timedOut();
            }
        }
        throw new IOException("this computer is too busy to time the watchdog; close other programs");
    }
}
