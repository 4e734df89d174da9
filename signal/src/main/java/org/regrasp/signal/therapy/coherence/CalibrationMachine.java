package org.regrasp.signal.therapy.coherence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.regrasp.signal.Hand;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.Setup;

/**
 * One hand's maximal contractions, and then its blocks of extension and grasp in random order. They share a run because the general analysis
 * takes one recording at a time, and needs them together for muscle levels and for extension against grasp. It moves nothing.
 */
final class CalibrationMachine implements Machine {
    /** The type of a note is the keyword of its task. Its text says why it was left out, if it was. The values are in µV RMS. */
    static final String AGONIST = "agonist";

    static final String ANTAGONIST = "antagonist";

    /** {@code lead} is the samples before its cue. A maximal contraction has one muscle in both parts. */
    private record Item(Condition cue, String muscle, int agonist, int antagonist, int lead, boolean opensBlock) {}

    private final Setup setup;
    private final Hand hand;
    private final Traces traces;
    private final Pacing pacing;
    private final List<Item> items = new ArrayList<>();
    private final int contraction;
    private final int intervalFrom;
    private final int intervalTo;
    private int done;
    private long begun;
    private double agonist;
    private double antagonist;
    private int readings;

    CalibrationMachine(RunStart start) {
        setup = start.setup();
        Prescription settings = setup.settings();
        hand = CoherencePlan.of(start.plan()).hand();
        traces = new Traces(setup, hand);
        pacing = Pacing.of(setup);
        contraction = setup.samples(CoherenceSettings.CONTRACTION);
        intervalFrom = setup.samples(CoherenceSettings.INTERVAL_FROM);
        intervalTo = intervalFrom + setup.samples(CoherenceSettings.INTERVAL);
        int recovery = setup.samples(CoherenceSettings.RECOVERY);
        for (int round = 0; round < settings.get(CoherenceSettings.CONTRACTIONS); round++) {
            for (String muscle : settings.get(CoherenceSettings.MUSCLES)) {
                add(Task.MAXIMAL_CONTRACTION, muscle, muscle, recovery, false);
            }
        }
        List<Task> blocks = new ArrayList<>(CoherenceSettings.Movements.BOTH.tasks());
        Collections.shuffle(blocks, start.random());
        int betweenBlocks = setup.samples(CoherenceSettings.BREAK);
        for (Task task : blocks) {
            for (int trial = 0; trial < settings.get(CoherenceSettings.CALIBRATION_TRIALS); trial++) {
                int lead = Math.max(trial == 0 ? betweenBlocks : 0, pacing.pause()) + pacing.rest();
                add(task, Antagonists.agonistOf(task), Antagonists.antagonistOf(task), lead, trial == 0);
            }
        }
    }

    @Override
    public void accept(double[] frame, Output out) {
        traces.accept(frame);
        if (finished()) {
            return;
        }
        Item item = items.get(done);
        long sinceCue = out.sample() - begun - item.lead();
        if (sinceCue == 0) {
            out.cue(item.cue());
        }
        if (item.cue().movesTheHand()) {
            trial(item, sinceCue, out);
        } else {
            contraction(item, sinceCue, out);
        }
    }

    @Override
    public void interrupt(Machine.Interruption why, Output out) {
        if (why == Machine.Interruption.GAP) {
            traces.gap();
        } else if (why == Machine.Interruption.PAUSE) {
            begin(out);
        }
    }

    @Override
    public boolean finished() {
        return done == items.size();
    }

    @Override
    public int trialsDone() {
        return done;
    }

    @Override
    public int trialsPlanned() {
        return items.size();
    }

    private void add(Task task, String muscle, String opposing, int lead, boolean opensBlock) {
        items.add(new Item(
                new Condition(task, hand),
                muscle,
                traces.indexOfMuscle(muscle),
                traces.indexOfMuscle(opposing),
                lead,
                opensBlock));
    }

    private void contraction(Item item, long sinceCue, Output out) {
        if (sinceCue == 0) {
            out.tone();
        }
        if (sinceCue == contraction) {
            end(item, traces.flawOfMusclesSince(out.sample() - contraction), Map.of(item.muscle(), agonist), out);
        } else if (pacing.ticksAt(sinceCue) && sinceCue < 0) {
            out.show(Pacing.announcing("get-ready", item.muscle(), hand).with("seconds", secondsUntil(sinceCue)));
        } else if (pacing.ticksAt(sinceCue)) {
            agonist = Math.max(agonist, traces.level(item.agonist()));
            out.show(Pacing.announcing("maximal", item.muscle(), hand)
                    .asking(item.cue())
                    .with("seconds", secondsUntil(sinceCue - contraction)));
        }
    }

    private void trial(Item item, long sinceCue, Output out) {
        if (pacing.ticksAt(sinceCue)) {
            if (sinceCue >= intervalFrom && sinceCue <= intervalTo) {
                agonist += traces.level(item.agonist());
                antagonist += traces.level(item.antagonist());
                readings++;
            }
            out.show(
                    sinceCue >= -pacing.rest()
                            ? pacing.cursor(sinceCue < 0 ? "rest" : "move", item.cue(), sinceCue)
                            : Pacing.announcing(
                                            item.opensBlock() ? "break" : "pause",
                                            item.cue().task().keyword(),
                                            hand)
                                    .with("seconds", secondsUntil(sinceCue + pacing.rest())));
        }
        if (sinceCue == pacing.move()) {
            end(
                    item,
                    traces.flawSince(out.sample() - pacing.move() - pacing.rest()),
                    Map.of(AGONIST, agonist / readings, ANTAGONIST, antagonist / readings),
                    out);
        }
    }

    private double secondsUntil(long since) {
        return Math.ceil(-since / setup.rate());
    }

    private void end(Item item, String flaw, Map<String, Double> values, Output out) {
        out.note(item.cue().task().keyword(), flaw, values);
        done++;
        begin(out);
    }

    private void begin(Output out) {
        begun = out.sample();
        agonist = 0;
        antagonist = 0;
        readings = 0;
    }
}
