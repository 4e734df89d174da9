package org.regrasp.agent.therapy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.therapy.Control;
import org.regrasp.signal.therapy.Next;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.SessionSoFar;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.Stored;
import org.regrasp.signal.therapy.TherapyKind;

/** Leads a session of any {@link TherapyKind}. */
public final class PrescribedTherapy implements Therapy {
    /** What the station keeps for the therapy. Each call may wait for the disk. */
    public interface Keeper {
        PastRun open(RunRecord run);

        void remember(Stored memory);
    }

    private final TherapyKind kind;
    private final Setup setup;
    private final @Nullable Stored memory;
    private final long seed;
    private final Keeper keeper;
    private final int plannedRuns;
    private final List<Control> controls;
    private final Map<Integer, Results> summaries = new HashMap<>();
    private volatile Therapy.Outlook outlook;

    public PrescribedTherapy(TherapyKind kind, Setup setup, @Nullable Stored memory, long seed, Keeper keeper) {
        this.kind = kind;
        this.setup = setup;
        this.memory = memory;
        this.seed = seed;
        this.keeper = keeper;
        plannedRuns = kind.plannedRuns(setup, memory);
        controls = kind.controls(setup.settings());
        outlook = new Therapy.Outlook(kind.title(), controls, null, Map.of());
    }

    @Override
    public List<String> channels() {
        return setup.channels();
    }

    @Override
    public List<String> controlChannels() {
        return kind.controlChannels(setup);
    }

    @Override
    public int plannedRuns() {
        return plannedRuns;
    }

    @Override
    public double warmUpSeconds() {
        return 0;
    }

    @Override
    public boolean canRecalibrate() {
        return true;
    }

    @Override
    public Therapy.Outlook outlook() {
        return outlook;
    }

    @Override
    public Optional<TherapyRun> nextRun(List<RunRecord> earlier, int number) {
        List<PastRun> completed = earlier.stream()
                .filter(run -> run.ending() == Ending.COMPLETED)
                .map(keeper::open)
                .toList();
        completed.forEach(run -> summaries.computeIfAbsent(run.record().number(), _ -> kind.summary(run)));
        outlook = new Therapy.Outlook(kind.title(), controls, null, Map.copyOf(summaries));
        Next next = kind.next(new SessionSoFar(setup, completed, memory, seed));
        if (next.memory() != null) {
            keeper.remember(next.memory());
        }
        outlook = new Therapy.Outlook(kind.title(), controls, next.notice(), Map.copyOf(summaries));
        long runSeed = new SplittableRandom(seed * 1009 + number).nextLong();
        return Optional.ofNullable(next.run()).map(plan -> new MachineRun(kind, setup, plan, runSeed, controls));
    }
}
