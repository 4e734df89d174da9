package org.regrasp.signal.therapy.release;

import java.util.Arrays;
import java.util.Map;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/** The force input's calibration: its zero, any known load, and the maximal squeezes. It notes the frames' own values. */
final class ForceMachine implements Machine {
    static final String LOADED = "ready";
    static final String ZERO = "zero";
    static final String LOAD = "load";
    static final String SQUEEZE = "squeeze";
    static final String MEAN = "mean";
    static final String NOISE = "noise";
    /** The highest mean over half a second, above the zero. */
    static final String PEAK = "peak";
    /** 1 if the highest reading did not change for a second. */
    static final String STILL = "still";

    private static final double SETTLE_SECONDS = 2;
    private static final double MEASURE_SECONDS = 1;
    private static final double PEAK_SECONDS = 0.5;

    private enum Stage implements Keyword {
        ZERO,
        LOAD,
        WEIGH,
        UNLOAD,
        REST,
        SQUEEZE
    }

    private final Setup setup;
    private final Gauge gauge;
    private final int squeezes;
    private final double load;
    private final int squeeze;
    private final int rest;
    private final double[] values;
    private Stage stage = Stage.ZERO;
    private int age;
    private int done;
    private double zero;
    private double direction = 1;

    ForceMachine(RunStart start, ReleasePlan plan) {
        setup = start.setup();
        gauge = new Gauge(setup, ForceScale.NONE);
        squeezes = plan.trials();
        load = setup.get(ReleaseSettings.KNOWN_LOAD);
        squeeze = setup.samples(ReleaseSettings.SQUEEZE);
        rest = setup.samples(Exercise.FORCE.restSeconds(setup.settings()));
        values = new double[Math.max(squeeze, setup.samples(SETTLE_SECONDS + MEASURE_SECONDS))];
    }

    @Override
    public void accept(double[] frame, Output out) {
        gauge.accept(frame);
        if (age == 0 || (stage == Stage.SQUEEZE && age % GripMachine.framesPerView(setup) == 0)) {
            show(out);
        }
        if (age < values.length) {
            values[age] = stage == Stage.SQUEEZE ? direction * (gauge.raw() - zero) : gauge.smooth();
        }
        age++;
        if ((stage == Stage.ZERO || stage == Stage.WEIGH) && age == setup.samples(SETTLE_SECONDS + MEASURE_SECONDS)) {
            measure(out);
        } else if (stage == Stage.REST && age == rest) {
            enter(Stage.SQUEEZE);
        } else if (stage == Stage.SQUEEZE && age == squeeze) {
            out.note(SQUEEZE, "", peak());
            done++;
            enter(Stage.REST);
        }
    }

    @Override
    public void interrupt(Machine.Interruption why, Output out) {
        if (why == Machine.Interruption.PAUSE) {
            enter(stage == Stage.SQUEEZE ? Stage.REST : stage);
        }
    }

    @Override
    public void control(String name, Output out) {
        if (name.equals(LOADED) && (stage == Stage.LOAD || stage == Stage.UNLOAD)) {
            enter(stage == Stage.LOAD ? Stage.WEIGH : Stage.REST);
        }
    }

    @Override
    public boolean finished() {
        return done == squeezes;
    }

    @Override
    public int trialsDone() {
        return done;
    }

    @Override
    public int trialsPlanned() {
        return squeezes;
    }

    private void show(Output out) {
        View view = View.of(stage.keyword());
        if (stage == Stage.SQUEEZE) {
            Condition asked = new Condition(Task.MAXIMAL_CONTRACTION, setup.impaired());
            if (age == 0) {
                out.cue(asked);
                out.tone();
            }
            double newtons = direction * (gauge.smooth() - zero);
            view = view.asking(asked).with("newtons", Double.isFinite(newtons) ? newtons : 0);
        }
        out.show(stage == Stage.LOAD || stage == Stage.WEIGH ? view.with("newtons", load) : view);
    }

    private void measure(Output out) {
        int from = age - setup.samples(MEASURE_SECONDS);
        double mean = Arrays.stream(values, from, age).average().orElseThrow();
        double variance = Arrays.stream(values, from, age)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow();
        out.note(
                stage == Stage.ZERO ? ZERO : LOAD,
                "",
                Double.isFinite(variance) ? Map.of(MEAN, mean, NOISE, Math.sqrt(variance)) : Map.of());
        if (stage == Stage.ZERO) {
            zero = mean;
            enter(load > 0 ? Stage.LOAD : Stage.REST);
        } else {
            direction = mean < zero ? -1 : 1;
            enter(Stage.UNLOAD);
        }
    }

    private Map<String, Double> peak() {
        int width = setup.samples(PEAK_SECONDS);
        double highest = Arrays.stream(values, 0, squeeze).max().orElseThrow();
        double sum = 0;
        double peak = Double.NEGATIVE_INFINITY;
        int atHighest = 0;
        boolean still = false;
        for (int i = 0; i < squeeze; i++) {
            sum += values[i] - (i >= width ? values[i - width] : 0);
            peak = i >= width - 1 ? Math.max(peak, sum / width) : peak;
            atHighest = values[i] == highest ? atHighest + 1 : 0;
            still |= atHighest >= setup.samples(MEASURE_SECONDS) && highest > 0;
        }
        return Double.isFinite(peak) ? Map.of(PEAK, peak, STILL, still ? 1.0 : 0.0) : Map.of();
    }

    private void enter(Stage next) {
        stage = next;
        age = 0;
    }
}
