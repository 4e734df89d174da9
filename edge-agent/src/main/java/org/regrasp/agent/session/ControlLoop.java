package org.regrasp.agent.session;

import java.io.IOException;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.regrasp.agent.Failures;
import org.regrasp.agent.Threads;
import org.regrasp.agent.device.Hazard;
import org.regrasp.signal.BadInputException;

/** The thread that owns a session. Other threads reach it only through {@link #call}. */
public final class ControlLoop implements AutoCloseable {
    public static final Duration CONSOLE_SILENCE = Duration.ofMillis(1500);
    private static final long ANSWER_SECONDS = 5;

    private final Conductor conductor;
    private final Session session;
    private final BlockingQueue<FutureTask<?>> requests = new ArrayBlockingQueue<>(64);
    private final Queue<Hazard.Alarm> stops = new ConcurrentLinkedQueue<>();
    private final CompletableFuture<SessionStatus> outcome = new CompletableFuture<>();
    private volatile long consoleSeenAt = System.nanoTime();
    private volatile boolean closing;
    private volatile boolean over;

    private ControlLoop(SessionParts parts, boolean attended) {
        conductor = new Conductor(parts, attended);
        session = new Session(parts, conductor);
    }

    /** A session that a therapist leads from the console, which must keep calling {@link #consoleSeen}. */
    public static ControlLoop attended(SessionParts parts) {
        return new ControlLoop(parts, true).start();
    }

    /** A session with no hand in the device, which arms itself and does run after run. */
    public static ControlLoop unattended(SessionParts parts) {
        ControlLoop loop = new ControlLoop(parts, false);
        loop.session.fit(parts.mechanism().wholeRange());
        return loop.start();
    }

    public void consoleSeen() {
        consoleSeenAt = System.nanoTime();
    }

    /** Releases the hand at the loop's next turn, before any more signal is read. It never waits and is never refused. */
    public void stop(Hazard.Alarm alarm) {
        if (!outcome.isDone()) {
            stops.add(alarm);
        }
    }

    public void tell(Consumer<Session> command) {
        call(session -> {
            command.accept(session);
            return true;
        });
    }

    /** Runs the request on the loop's thread and gives its answer, or its refusal. */
    public <T> T call(Function<Session, T> request) {
        FutureTask<T> task = new FutureTask<>(() -> request.apply(session));
        BadInputException.require(requests.offer(task), "The station is busy; try again.");
        if (over) {
            answerAfterTheEnd();
        }
        try {
            return task.get(ANSWER_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException refused) {
            throw new BadInputException(Failures.explain(refused), refused);
        } catch (TimeoutException | InterruptedException silent) {
            // A command that comes to life later could move the hand when nobody expects it.
            task.cancel(false);
            throw new BadInputException(
                    "The control loop does not answer. Look at the hand, and restart the agent.", silent);
        }
    }

    /** Completes when the session has ended, the device is let go and all runs are in the outbox. */
    public CompletableFuture<SessionStatus> outcome() {
        return outcome.copy();
    }

    /** Releases the hand, ends the session and waits for the disk. */
    @Override
    public void close() {
        closing = true;
        outcome.handle((_, _) -> true)
                .completeOnTimeout(false, 60, TimeUnit.SECONDS)
                .join();
    }

    private ControlLoop start() {
        Threads.start("control loop", this::run);
        return this;
    }

    private void run() {
        try {
            try {
                while (conductor.phase() != Phase.ENDED) {
                    turn();
                }
            } catch (IOException | RuntimeException | Error failure) {
                conductor.fail(failure);
            } finally {
                windDown();
            }
            outcome.complete(finalStatus());
        } catch (RuntimeException | Error failure) {
            outcome.completeExceptionally(failure);
        }
    }

    /** Packing a large run takes longer than a request waits, so requests are answered meanwhile. */
    private void windDown() {
        try {
            conductor.letGo();
        } finally {
            over = true;
            answerAfterTheEnd();
            conductor.course().close();
        }
    }

    private synchronized SessionStatus finalStatus() {
        return session.status();
    }

    private void turn() throws IOException {
        for (FutureTask<?> request = requests.poll(); request != null; request = requests.poll()) {
            request.run();
            if (request.state() == Future.State.FAILED && !(request.exceptionNow() instanceof BadInputException)) {
                throw new IllegalStateException(request.exceptionNow());
            }
        }
        // After the requests, so that a stop is never undone by an earlier click that was still waiting.
        for (Hazard.Alarm stop = stops.poll(); stop != null; stop = stops.poll()) {
            session.trip(stop);
        }
        if (closing) {
            if (conductor.gate().armed()) {
                session.trip(Hazard.SHUTDOWN.because("The agent was shut down."));
            }
            session.end();
        } else if (!conductor.attended()) {
            goOnAlone();
        } else if (conductor.gate().armed() && System.nanoTime() - consoleSeenAt > CONSOLE_SILENCE.toNanos()) {
            session.trip(Hazard.CONSOLE_CLOSED.because("The therapist's console was closed, or stopped responding."));
        }
        if (conductor.phase() != Phase.ENDED) {
            conductor.step();
        }
    }

    private void goOnAlone() {
        if (conductor.phase() != Phase.READY || conductor.gate().connecting()) {
            return;
        }
        if (!conductor.gate().armed() && conductor.gate().alarm().isEmpty()) {
            session.arm();
        }
        if (conductor.course().planningFailure() != null) {
            session.end();
        } else if (conductor.course().next().isPresent()) {
            session.startRun();
        }
    }

    /** The loop's thread has finished with the session, so any thread may now use it, one at a time. */
    private synchronized void answerAfterTheEnd() {
        for (FutureTask<?> request = requests.poll(); request != null; request = requests.poll()) {
            request.run();
        }
    }
}
