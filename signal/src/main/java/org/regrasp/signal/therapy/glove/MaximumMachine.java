package org.regrasp.signal.therapy.glove;

import java.util.Map;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/** Maximal contractions of the extensors and the flexors in turn, each after a rest. Nothing moves. */
final class MaximumMachine implements Machine {
    /** A note whose text says why the contraction was left out, if it was. */
    static final String CONTRACTION = "contraction";

    static final String MUSCLE = "muscle";
    static final String REST = "rest";
    static final String PEAK = "peak";

    private static final double MEAN_SECONDS = 0.5;

    private final Setup setup;
    private final Envelopes envelopes;
    private final int planned;
    private final int rest;
    private final int effort;
    private final double[] latest;
    private double sum;
    private int position;
    private int done;
    private double atRest;
    private double peak;
    private boolean spoilt;

    MaximumMachine(Setup setup) {
        this.setup = setup;
        envelopes = new Envelopes(setup);
        planned = 2 * setup.get(GloveSettings.CONTRACTIONS);
        rest = setup.samples(GloveSettings.CONTRACTION_REST);
        effort = setup.samples(GloveSettings.CONTRACTION);
        latest = new double[setup.samples(MEAN_SECONDS)];
    }

    @Override
    public void accept(double[] frame, Output out) {
        envelopes.accept(frame);
        int muscle = done % 2;
        int slot = (int) (out.sample() % latest.length);
        sum += envelopes.level(muscle) - latest[slot];
        latest[slot] = envelopes.level(muscle);
        if (position == 0) {
            spoilt = false;
            peak = 0;
            out.show(View.of("rest"));
        }
        position++;
        spoilt |= position > rest - latest.length && !envelopes.sound();
        if (position == rest) {
            atRest = sum / latest.length;
            Condition asked = new Condition(Task.MAXIMAL_CONTRACTION, setup.impaired());
            out.cue(asked);
            out.tone();
            out.show(View.of(muscle == Envelopes.EXTENSORS ? "open-hard" : "close-hard")
                    .asking(asked));
        } else if (position > rest) {
            peak = Math.max(peak, sum / latest.length);
        }
        if (position == rest + effort) {
            out.note(
                    CONTRACTION,
                    spoilt || peak == 0 ? "The EMG had a gap, or was flat or not a number" : "",
                    Map.of(MUSCLE, (double) muscle, REST, atRest, PEAK, peak));
            done++;
            position = 0;
        }
    }

    @Override
    public void interrupt(Machine.Interruption why, Output out) {
        if (why == Machine.Interruption.GAP) {
            envelopes.gap();
        } else if (why == Machine.Interruption.PAUSE) {
            position = 0;
        }
    }

    @Override
    public boolean finished() {
        return done == planned;
    }

    @Override
    public int trialsDone() {
        return done;
    }

    @Override
    public int trialsPlanned() {
        return planned;
    }
}
