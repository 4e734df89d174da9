package org.regrasp.signal.therapy.release;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.Setting;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/** What every trial on a held grip shares: rest, settling in the force box, then the exercise's own part, and a last picture. */
abstract class GripMachine implements Machine {
    /** One for each trial. Its text is an {@link Outcome}. */
    static final String TRIAL = "trial";
    /** One for each cue to release. */
    static final String RELEASE = "release";
    /** 1 if the circle was yellow, and 0 if it was blue. */
    static final String YELLOW = "yellow";
    /** The sample before which the EEG that may train a model ends. */
    static final String EPOCH_END = "epoch-end";

    private static final double VIEWS_A_SECOND = 60;

    private enum Stage {
        REST,
        REACH,
        TASK,
        AFTER,
        FINISHED
    }

    final Setup setup;
    final Random random;
    final Gauge gauge;
    /** The force from which trials start. */
    final double level;
    /** What the trial's note will hold. */
    final Map<String, Double> noted = new HashMap<>();

    final int act;
    final int verdict;

    private final int trials;
    private final double box;
    private final int hold;
    private final int reach;
    private final int rest;
    private Stage stage = Stage.REST;
    private long since;
    private String scene = "rest";
    private String text = "";
    private @Nullable Condition asks;
    private boolean changed = true;
    private int lasts;
    private int held;
    private int done;
    private boolean paused;
    private boolean gap;

    GripMachine(RunStart start, ReleasePlan plan, Setting<Double> holding) {
        setup = start.setup();
        random = start.random();
        gauge = new Gauge(setup, plan.scale());
        trials = plan.trials();
        Prescription settings = setup.settings();
        level = plan.exercise().target(settings);
        box = settings.get(plan.exercise() == Exercise.DYNAMIC ? ReleaseSettings.DYNAMIC_BOX : ReleaseSettings.BOX);
        hold = setup.samples(holding);
        reach = setup.samples(ReleaseSettings.REACH);
        rest = setup.samples(plan.exercise().restSeconds(settings));
        act = setup.samples(ReleaseSettings.ACT);
        verdict = setup.samples(ReleaseSettings.VERDICT);
    }

    static int framesPerView(Setup setup) {
        return Math.max(1, setup.samples(1 / VIEWS_A_SECOND));
    }

    /** The force has been held for long enough. */
    abstract void begin(Output out);

    /** At each frame from the one after {@link #begin}, whose age is 1, until the trial is ended. */
    abstract void step(int age, Output out);

    /** At every frame, first. */
    void observe(double[] frame, boolean afterGap) {}

    /** Where the box is now. */
    double target() {
        return level;
    }

    boolean mustStayInBox() {
        return true;
    }

    /** Adds the exercise's own values to a view. */
    void describe(Map<String, Double> values) {}

    /** Just before the trial's note is written. */
    void ended(Outcome outcome) {}

    @Override
    public final void accept(double[] frame, Output out) {
        gauge.accept(frame);
        observe(frame, gap || paused);
        int age = (int) (out.sample() - since);
        if (paused) {
            enter(Stage.REST, "rest", out);
        } else if (stage == Stage.TASK && (gap || !gauge.sound())) {
            abort(Outcome.BAD_SIGNAL, out);
        } else if (stage == Stage.TASK && mustStayInBox() && !inBox()) {
            abort(Outcome.LEFT_BOX, out);
        } else if (stage == Stage.TASK) {
            step(age, out);
        } else if (stage == Stage.REACH) {
            settle(age, out);
        } else if (stage == Stage.AFTER && age >= lasts) {
            enter(Stage.REST, "rest", out);
        } else if (stage == Stage.REST && age >= rest) {
            noted.clear();
            held = 0;
            enter(done < trials ? Stage.REACH : Stage.FINISHED, done < trials ? "grip" : "rest", out);
        }
        paused = false;
        gap = false;
        if (changed || (stage != Stage.REST && out.sample() % framesPerView(setup) == 0)) {
            out.show(view());
        }
        changed = false;
    }

    @Override
    public final void interrupt(Machine.Interruption why, Output out) {
        paused |= why == Machine.Interruption.PAUSE;
        gap |= why == Machine.Interruption.GAP;
    }

    @Override
    public final boolean finished() {
        return stage == Stage.FINISHED;
    }

    @Override
    public final int trialsDone() {
        return done;
    }

    @Override
    public final int trialsPlanned() {
        return trials;
    }

    final boolean underWay() {
        return stage == Stage.TASK;
    }

    final void show(String next) {
        scene = next;
        changed = true;
    }

    final void cue(Task task, Output out) {
        asks = new Condition(task, setup.impaired());
        out.cue(asks);
    }

    /** Notes the trial, and shows a last scene for so many samples. */
    final void end(Outcome outcome, String last, int samples, Output out) {
        ended(outcome);
        out.note(TRIAL, outcome.keyword(), noted);
        done++;
        lasts = samples;
        enter(Stage.AFTER, last, out);
    }

    final void abort(Outcome outcome, Output out) {
        end(outcome, "aborted", verdict, out);
        text = outcome.keyword();
    }

    final void endInRelease(Outcome outcome, Output out) {
        end(outcome, "release", act, out);
        cue(Task.RELEASE, out);
        out.note(RELEASE, "", noted.containsKey(YELLOW) ? Map.of(YELLOW, noted.get(YELLOW)) : Map.of());
    }

    private void settle(int age, Output out) {
        held = inBox() && !gap ? held + 1 : 0;
        if (held >= hold) {
            enter(Stage.TASK, scene, out);
            begin(out);
        } else if (held == 0 && age >= reach) {
            abort(gauge.sound() ? Outcome.NOT_REACHED : Outcome.BAD_SIGNAL, out);
        }
    }

    private boolean inBox() {
        return Math.abs(gauge.smooth() - target()) <= box;
    }

    private void enter(Stage next, String shown, Output out) {
        stage = next;
        since = out.sample();
        asks = null;
        text = "";
        show(shown);
    }

    private View view() {
        Map<String, Double> values = new HashMap<>();
        if (stage != Stage.REST && stage != Stage.FINISHED) {
            values.put("force", gauge.sound() ? gauge.smooth() : 0);
            values.put("level", level);
            values.put("target", target());
            values.put("box", box);
            values.put(YELLOW, noted.getOrDefault(YELLOW, 0.0));
            describe(values);
        }
        return new View(scene, asks, text, values);
    }
}
