package org.regrasp.agent.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.rig.RigKey;
import org.regrasp.agent.rig.RigSettings;
import org.regrasp.agent.station.Rehearsal;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.DurableFiles;
import org.regrasp.signal.Hand;
import org.regrasp.signal.run.DeviceCommand;
import org.regrasp.signal.therapy.Driver;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.RunReplay;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.Therapies;
import org.regrasp.signal.therapy.TherapyKind;
import org.regrasp.signal.therapy.View;

/** Times a therapy's machine at its paper's channels and rate, over the runs of two short simulated sessions. */
public final class TherapyBench {
    private static final double BLOCK_SECONDS = 0.02;
    private static final int SESSIONS = 2;
    private static final int PASSES = 10;

    /**
     * An update is a block of 20 ms in which the machine changed the screen, logged something or asked for a move. Quiet blocks would only
     * lower the percentiles, so they count towards the maximum alone.
     *
     * @param p999Millis shows the decoder where most updates only redraw the screen
     * @param lostSamples those that were recorded and did not reach the machine
     */
    public record Result(
            String therapy,
            double p50Millis,
            double p99Millis,
            double p999Millis,
            double maxMillis,
            long lostSamples,
            int updates,
            int channels,
            double rate) {
        public String describe() {
            return String.format(
                    Locale.ROOT,
                    "%s on a simulated patient, %d channels at %.0f Hz%n%d updates of 20 ms of signal:"
                            + " p50 %.3f ms, p99 %.3f ms, p99.9 %.3f ms, max %.3f ms%n",
                    therapy,
                    channels,
                    rate,
                    updates,
                    p50Millis,
                    p99Millis,
                    p999Millis,
                    maxMillis);
        }
    }

    private final List<Double> updates = new ArrayList<>();
    private double slowest;

    private TherapyBench() {}

    public static Result run(String therapy, Map<String, String> changes, Consumer<String> progress)
            throws IOException {
        TherapyKind kind = Therapies.named(therapy);
        Map<String, String> typed = new HashMap<>(kind.briefSettings());
        typed.putAll(changes);
        Prescription settings = Prescription.of(kind, typed);
        TherapyBench bench = new TherapyBench();
        Path folder = Files.createTempDirectory("regrasp-bench");
        Setup setup = null;
        long lost = 0;
        try (Rehearsal rehearsal = new Rehearsal(folder, Hand.RIGHT)) {
            for (int session = 1; session <= SESSIONS; session++) {
                progress.accept("Session " + session + " of " + SESSIONS);
                Rehearsal.Held held = rehearsal.session(
                        settings, Rig.of(RigSettings.none().override(RigKey.RECOVERY, "1", "bench")), session);
                BadInputException.require(
                        held.status().problem() == null,
                        "The simulated session failed: " + held.status().problem());
                for (PastRun run : held.runs()) {
                    setup = run.setup();
                    for (int pass = 0; pass < PASSES; pass++) {
                        lost += run.record().samples() - bench.time(kind, run);
                    }
                }
            }
        } finally {
            DurableFiles.deleteTree(folder);
        }
        return bench.result(therapy, requireNonNull(setup), lost);
    }

    private long time(TherapyKind kind, PastRun run) {
        Timed timed = new Timed(run);
        return RunReplay.of(start -> timed.around(kind.machine(start)), run, timed)
                .replayed()
                .log()
                .samples();
    }

    private Result result(String therapy, Setup setup, long lost) {
        Collections.sort(updates);
        return new Result(
                therapy,
                percentile(0.5),
                percentile(0.99),
                percentile(0.999),
                slowest,
                lost,
                updates.size(),
                setup.channels().size(),
                setup.rate());
    }

    private double percentile(double share) {
        return updates.get((int) Math.ceil(share * updates.size()) - 1);
    }

    private final class Timed implements Driver.World {
        private final int block;
        private final Set<Long> busyBlocks;
        private @Nullable View view;
        private boolean changed;
        private long nanos;

        Timed(PastRun run) {
            int frames = Math.max(1, run.setup().samples(BLOCK_SECONDS));
            block = frames;
            busyBlocks = Stream.concat(
                            run.log().notes().stream().map(Note::sample),
                            run.log().requests().stream().map(DeviceCommand::sample))
                    .map(sample -> (sample - 1) / frames)
                    .collect(Collectors.toSet());
        }

        @Override
        public void show(View next) {
            changed |= !next.equals(view);
            view = next;
        }

        Machine around(Machine machine) {
            return new Machine() {
                @Override
                public void accept(double[] frame, Output out) {
                    long began = System.nanoTime();
                    machine.accept(frame, out);
                    nanos += System.nanoTime() - began;
                    if (out.sample() % block == 0 || machine.finished()) {
                        endBlock((out.sample() - 1) / block);
                    }
                }

                @Override
                public void interrupt(Machine.Interruption why, Output out) {
                    machine.interrupt(why, out);
                }

                @Override
                public void control(String name, Output out) {
                    machine.control(name, out);
                }

                @Override
                public boolean finished() {
                    return machine.finished();
                }

                @Override
                public int trialsDone() {
                    return machine.trialsDone();
                }

                @Override
                public int trialsPlanned() {
                    return machine.trialsPlanned();
                }
            };
        }

        private void endBlock(long number) {
            if (changed || busyBlocks.contains(number)) {
                updates.add(nanos / 1e6);
            }
            slowest = Math.max(slowest, nanos / 1e6);
            changed = false;
            nanos = 0;
        }
    }
}
