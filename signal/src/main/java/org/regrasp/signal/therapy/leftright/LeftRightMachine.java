package org.regrasp.signal.therapy.leftright;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Hand;
import org.regrasp.signal.imagery.ImageryDecoder;
import org.regrasp.signal.therapy.Machine;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.Setup;

/** One run: a random pause before each trial and after the last. It moves no device. */
final class LeftRightMachine implements Machine {
    private record Trial(Hand hand, Feedback feedback) {}

    private final Setup setup;
    private final TrialTiming timing;
    private final TrialSignal signal;
    private final Picture picture;
    private final Random random;
    private final List<Trial> trials = new ArrayList<>();
    private final Map<Integer, Double> scores = new HashMap<>();
    private final int beepAt;
    private final int cueAt;
    private final int feedbackAt;
    private final int shortestPause;
    private final int longestPause;
    private @Nullable ImageryDecoder decoder;
    private boolean pauseIsDue = true;
    private long trialStart;
    private int update;
    private int updateAt;
    private String flaw = "";
    private int done;
    private boolean finished;

    /** The cues and their times do not depend on the decoder, so that another can be tried on a recorded run. */
    LeftRightMachine(RunStart start, List<Feedback> blocks, @Nullable ImageryDecoder decoder) {
        this.decoder = decoder;
        setup = start.setup();
        timing = TrialTiming.of(setup.settings());
        signal = new TrialSignal(setup);
        picture = new Picture(setup);
        random = start.random();
        beepAt = setup.samples(timing.beep());
        cueAt = setup.samples(timing.cue());
        feedbackAt = setup.samples(timing.feedback());
        shortestPause = setup.samples(LeftRightSettings.SHORTEST_PAUSE);
        longestPause = setup.samples(LeftRightSettings.LONGEST_PAUSE);
        int ofEachHand = setup.get(LeftRightSettings.TRIALS) / blocks.size() / 2;
        for (Feedback feedback : blocks) {
            List<Trial> block = new ArrayList<>(Collections.nCopies(ofEachHand, new Trial(Hand.LEFT, feedback)));
            block.addAll(Collections.nCopies(ofEachHand, new Trial(Hand.RIGHT, feedback)));
            Collections.shuffle(block, random);
            trials.addAll(block);
        }
    }

    @Override
    public void accept(double[] frame, Output out) {
        signal.accept(frame);
        if (pauseIsDue) {
            pause(out);
        }
        long at = out.sample() - trialStart;
        if (done == trials.size()) {
            finished = at >= 0;
        } else if (at >= 0) {
            lead(at, out);
            decode(at, out);
            if (at == signal.trialSamples()) {
                endTrial(out);
            }
        }
        picture.draw(out);
    }

    @Override
    public void interrupt(Machine.Interruption why, Output out) {
        pauseIsDue |= why == Machine.Interruption.PAUSE;
        if (why == Machine.Interruption.GAP) {
            signal.gap();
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
        return trials.size();
    }

    private void pause(Output out) {
        pauseIsDue = false;
        trialStart = out.sample() + shortestPause + random.nextInt(longestPause - shortestPause + 1);
        flaw = "";
        scores.clear();
        schedule(timing.firstUpdate());
        enter(Picture.Phase.PAUSE);
    }

    private void lead(long at, Output out) {
        if (at == 0) {
            enter(Picture.Phase.READY);
        }
        if (at == beepAt || at == feedbackAt) {
            out.tone();
        }
        if (at == cueAt) {
            out.cue(Picture.imageryOf(trials.get(done).hand()));
            enter(Picture.Phase.CUE);
        }
        if (at == feedbackAt) {
            enter(decoder == null ? Picture.Phase.IMAGINE : Picture.Phase.FEEDBACK);
        }
    }

    /** Every window of the trial is checked, scored or not, so that a flaw ends the feedback at once and no run trains on it. */
    private void decode(long at, Output out) {
        if (flaw.isEmpty() && (at >= signal.windowSamples() || at == updateAt)) {
            flaw = signal.flawOfLatest().orElse("");
        }
        if (at == updateAt) {
            boolean reported = update % timing.updatesPerPoint() == 0;
            if (decoder != null && flaw.isEmpty() && (reported || at >= feedbackAt)) {
                double score = decoder.score(signal.latest());
                if (!Double.isFinite(score)) {
                    flaw = "the decoder gave no number";
                    out.scoreNotFinite();
                } else if (at >= feedbackAt) {
                    picture.follow(score / decoder.spread());
                }
                if (reported) {
                    scores.put(update / timing.updatesPerPoint(), score);
                }
            }
            schedule(update + 1);
        }
        if (!flaw.isEmpty()) {
            picture.withhold();
        }
    }

    private void endTrial(Output out) {
        Trial trial = trials.get(done++);
        TrialNotes.write(out, trial.hand(), trial.feedback(), flaw.isEmpty() ? scores : Map.of(), flaw);
        if (decoder != null && flaw.isEmpty()) {
            decoder = decoder.adaptedTo(signal.toAdaptTo());
        }
        pause(out);
    }

    private void schedule(int number) {
        update = number;
        updateAt = number > timing.lastUpdate() ? -1 : setup.samples(number * timing.update());
    }

    private void enter(Picture.Phase phase) {
        Trial trial = trials.get(Math.min(done, trials.size() - 1));
        picture.enter(phase, trial.feedback(), trial.hand());
    }
}
