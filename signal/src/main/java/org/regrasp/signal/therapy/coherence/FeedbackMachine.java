package org.regrasp.signal.therapy.coherence;

import java.util.HashMap;
import java.util.Map;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.Setup;

/**
 * Paced trials of one movement of the impaired hand. Each update is a chance to detect, so the rest before the cue is watched for exactly as
 * many updates as the movement, by the same rule. Only a detection in the movement is acted on.
 */
final class FeedbackMachine implements Machine {
    /** A note whose text says why the trial is left out of the accuracy, if it is. */
    static final String TRIAL = "trial";

    /** A note whose text says why the exoskeleton stays still in this run. */
    static final String UNASSISTED = "unassisted";

    static final String SECONDS = "seconds";
    static final String DETECTED = "detected";
    static final String EMG_ALONE = "emg-alone";
    static final String AT_REST = "-at-rest";
    static final String WITHHELD = "withheld";
    static final String AGONIST = "agonist";
    static final String ANTAGONIST = "antagonist";

    /** From the end of a movement, and of the device's return, until rest is watched. */
    private static final double RELAXING_SECONDS = 1;

    private final Setup setup;
    private final Condition movement;
    private final Traces traces;
    private final Pacing pacing;
    private final LiveDecoder decoder;
    private final Antagonists muscles;
    private final Assistance assistance;
    private final int planned;
    private final int update;
    private final int inARow;
    private final int reward;
    private final int lead;
    private Trial trial;
    private int done;
    private boolean finished;

    /** Counts one decoder's detections in a row, over one stretch. */
    private final class Streak {
        private int length;
        private boolean reached;

        void add(boolean detection) {
            length = detection ? length + 1 : 0;
            reached |= length >= inARow;
        }

        double asNumber() {
            return reached ? 1 : 0;
        }
    }

    /** Its times count from the cue. */
    private final class Trial {
        final long begun;
        final Streak atRest = new Streak();
        final Streak moving = new Streak();
        final Streak emgAtRest = new Streak();
        final Streak emgMoving = new Streak();
        long end = pacing.move();
        long detectedAt = -1;
        long togetherAt = Long.MIN_VALUE;
        boolean withheld;
        String flaw = "";
        double agonist;
        double antagonist;
        int readings;

        Trial(long begun) {
            this.begun = begun;
        }
    }

    FeedbackMachine(RunStart start) {
        setup = start.setup();
        Prescription settings = setup.settings();
        Decoder learned = CoherencePlan.of(start.plan()).decoder();
        movement = new Condition(learned.movement(), setup.impaired());
        traces = new Traces(setup, setup.impaired());
        pacing = Pacing.of(setup);
        decoder = new LiveDecoder(setup, traces, learned);
        muscles = new Antagonists(settings, traces, movement.task(), learned.scale());
        assistance = new Assistance(start, learned);
        planned = settings.get(CoherenceSettings.TRIALS);
        update = setup.samples(CoherenceSettings.UPDATE);
        inARow = settings.get(CoherenceSettings.IN_A_ROW);
        reward = setup.samples(CoherenceSettings.REWARD);
        int travelling = (assistance.closesFirst() ? 2 : 1) * assistance.travel();
        lead = Math.max(pacing.pause() + pacing.rest(), travelling + setup.samples(RELAXING_SECONDS) + pacing.move());
        trial = new Trial(0);
    }

    @Override
    public void accept(double[] frame, Output out) {
        traces.accept(frame);
        long now = out.sample();
        if (now == 1 && !assistance.obstacle().isEmpty()) {
            out.note(UNASSISTED, assistance.obstacle(), Map.of());
        }
        if (done == planned) {
            finished = now - trial.begun > assistance.travel();
            return;
        }
        long sinceCue = now - trial.begun - lead;
        if (!traces.soundSince(now)) {
            assistance.stop(out);
        } else if (sinceCue == -pacing.move() - assistance.travel()) {
            assistance.prepare(out);
        }
        if (sinceCue >= 0 && pacing.ticksAt(sinceCue)) {
            readMuscles(sinceCue);
        }
        if (sinceCue <= 0 && updatesAt(sinceCue + pacing.move())) {
            decide(trial.atRest, trial.emgAtRest, out);
        } else if (sinceCue <= pacing.move() && updatesAt(sinceCue)) {
            decide(trial.moving, trial.emgMoving, out);
        }
        if (sinceCue == pacing.move() && trial.flaw.isEmpty()) {
            trial.flaw = traces.flawSince(now - 2L * pacing.move());
        }
        act(sinceCue, out);
    }

    @Override
    public void interrupt(Machine.Interruption why, Output out) {
        switch (why) {
            case GAP -> traces.gap();
            case PAUSE -> begin(out);
            case RELEASE -> assistance.released(out);
        }
    }

    @Override
    public boolean finished() {
        return finished;
    }

    @Override
    public int trialsDone() {
        return done;
    }

    @Override
    public int trialsPlanned() {
        return planned;
    }

    /** The first update of a stretch comes when a whole window lies within it. */
    private boolean updatesAt(long intoStretch) {
        return intoStretch >= traces.window() && (intoStretch - traces.window()) % update == 0;
    }

    private void decide(Streak coherence, Streak emgAlone, Output out) {
        boolean sound = traces.soundSince(out.sample() - traces.window());
        double score = sound ? decoder.coherence() : 0;
        if (!Double.isFinite(score) && trial.flaw.isEmpty()) {
            trial.flaw = "the score is not finite";
            assistance.stop(out);
            out.scoreNotFinite();
        }
        coherence.add(score > 0 && trial.flaw.isEmpty());
        emgAlone.add(sound && decoder.emgAlone() > 0);
    }

    private void readMuscles(long sinceCue) {
        if (muscles.contractTogether()) {
            trial.togetherAt = sinceCue;
        }
        if (sinceCue >= traces.window() && sinceCue <= pacing.move()) {
            trial.agonist += muscles.agonistLevel();
            trial.antagonist += muscles.antagonistLevel();
            trial.readings++;
        }
    }

    /** Contracting together counts from the updates that made the detection on, so a jerk at the start is forgiven. */
    private void act(long sinceCue, Output out) {
        boolean detectedNow = trial.moving.reached && trial.detectedAt < 0;
        if (detectedNow) {
            trial.detectedAt = sinceCue;
            trial.end = Math.max(trial.end, sinceCue + reward);
        }
        trial.withheld = trial.detectedAt >= 0 && trial.togetherAt >= trial.detectedAt - (long) inARow * update;
        if (trial.withheld) {
            assistance.stop(out);
        } else if (detectedNow) {
            assistance.reward(out);
        }
        if (sinceCue == 0) {
            out.cue(movement);
        }
        if (sinceCue == trial.end) {
            out.note(TRIAL, trial.flaw, values());
            done++;
            begin(out);
            out.show(Pacing.announcing("pause", movement.task().keyword(), setup.impaired()));
        } else if (detectedNow || pacing.ticksAt(sinceCue)) {
            show(sinceCue, out);
        }
    }

    private void show(long sinceCue, Output out) {
        if (sinceCue < -pacing.rest()) {
            out.show(Pacing.announcing(
                    assistance.closesFirst() ? "closing" : "pause",
                    movement.task().keyword(),
                    setup.impaired()));
        } else {
            String scene =
                    sinceCue < 0 ? "rest" : trial.withheld ? "withheld" : trial.detectedAt < 0 ? "move" : "detected";
            out.show(pacing.cursor(scene, movement, sinceCue));
        }
    }

    private Map<String, Double> values() {
        Map<String, Double> values = new HashMap<>();
        values.put(DETECTED, trial.moving.asNumber());
        values.put(DETECTED + AT_REST, trial.atRest.asNumber());
        values.put(EMG_ALONE, trial.emgMoving.asNumber());
        values.put(EMG_ALONE + AT_REST, trial.emgAtRest.asNumber());
        values.put(WITHHELD, trial.withheld ? 1.0 : 0.0);
        values.put(AGONIST, trial.agonist / trial.readings);
        values.put(ANTAGONIST, trial.antagonist / trial.readings);
        if (trial.detectedAt >= 0) {
            values.put(SECONDS, trial.detectedAt / setup.rate());
        }
        return values;
    }

    private void begin(Output out) {
        assistance.endTrial(out);
        trial = new Trial(out.sample());
    }
}
