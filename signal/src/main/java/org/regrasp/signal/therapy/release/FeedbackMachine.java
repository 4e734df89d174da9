package org.regrasp.signal.therapy.release;

import java.util.Map;
import java.util.Objects;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.RunStart;
import org.regrasp.signal.therapy.rhythm.RhythmModel;
import org.regrasp.signal.therapy.rhythm.RhythmStream;

/**
 * Training and evaluation: imagery, then the control signal sets the brightness until it reaches a threshold. Each cue is a fresh toss of a
 * coin, and the thresholds do not know it. So nothing but the EEG can foretell a cue, and guessing is right in half of the decided trials
 * however the thresholds have adapted. A shuffled, balanced list would leak its last cues through them.
 */
final class FeedbackMachine extends GripMachine {
    /** The control, and the type of its note. */
    static final String REPICK = "repick";
    /** The mean control signal of the imagery before the feedback, on which no threshold bears. */
    static final String SCORE = "score";
    /** As the trial left them. */
    static final String RELEASE_THRESHOLD = "release-threshold";

    static final String KEEP_THRESHOLD = "keep-threshold";

    private final RhythmModel model;
    private final RhythmStream stream;
    private final double centre;
    private final boolean evaluates;
    private final double releases;
    private final double stepSize;
    private final double successRate;
    private final int firstWindow;
    private final int imagery;
    private final int feedback;
    private Thresholds thresholds;
    private boolean fresh;
    private boolean yellow;
    private boolean repicking;
    private double sum;
    private int windows;
    private double brightness;

    FeedbackMachine(RunStart start, ReleasePlan plan) {
        super(start, plan, ReleaseSettings.FEEDBACK_HOLD);
        ReleasePlan.Steering steering = Objects.requireNonNull(plan.steering());
        Prescription settings = setup.settings();
        model = steering.model();
        centre = steering.centre();
        thresholds = steering.thresholds();
        stream = new RhythmStream(model.settings(), setup.rate(), setup.eeg());
        evaluates = plan.exercise() == Exercise.EVALUATION;
        releases = settings.get(ReleaseSettings.RELEASES) / 100;
        stepSize = settings.get(ReleaseSettings.STEP);
        successRate = settings.get(ReleaseSettings.SUCCESS_RATE) / 100;
        firstWindow = model.settings().width(setup.rate());
        imagery = setup.samples(ReleaseSettings.IMAGERY);
        feedback = setup.samples(ReleaseSettings.FEEDBACK);
    }

    @Override
    public void control(String name, Output out) {
        if (name.equals(REPICK) && !repicking) {
            repicking = true;
            out.note(REPICK, "", Map.of());
        }
    }

    @Override
    void observe(double[] frame, boolean afterGap) {
        if (afterGap) {
            stream.reset();
        }
        fresh = stream.accept(frame);
    }

    @Override
    void begin(Output out) {
        yellow = random.nextBoolean();
        noted.put(YELLOW, yellow ? 1.0 : 0.0);
        sum = 0;
        windows = 0;
        brightness = 0.5;
        show("imagine");
    }

    @Override
    void step(int age, Output out) {
        if (fresh && age >= firstWindow) {
            double control = model.control(stream.amplitudes()) - centre;
            if (!Double.isFinite(control)) {
                abort(Outcome.BAD_SIGNAL, out);
                return;
            } else if (age > imagery) {
                steer(control, out);
            } else {
                sum += control;
                windows++;
            }
        }
        if (age == imagery) {
            noted.put(EPOCH_END, (double) out.sample());
            if (windows > 0) {
                noted.put(SCORE, sum / windows);
            }
            show("steer");
        } else if (age == imagery + feedback && underWay()) {
            abort(Outcome.TIMED_OUT, out);
        }
    }

    @Override
    void describe(Map<String, Double> values) {
        values.put("brightness", brightness);
    }

    /** A slip of the force or a fault of the signal says nothing about the rhythm, and moves no threshold. */
    @Override
    void ended(Outcome outcome) {
        if (outcome == Outcome.SUCCESS || outcome == Outcome.FAILURE || outcome == Outcome.TIMED_OUT) {
            thresholds = thresholds.after(yellow, outcome == Outcome.SUCCESS, stepSize, successRate);
        }
        noted.put(RELEASE_THRESHOLD, thresholds.release());
        noted.put(KEEP_THRESHOLD, thresholds.keep());
    }

    private void steer(double control, Output out) {
        double towardsRelease = control / (control > 0 ? thresholds.release() : thresholds.keep());
        double towardsCue = yellow ? towardsRelease : -towardsRelease;
        brightness = Math.clamp((1 + towardsCue) / 2, 0, 1);
        if (towardsCue <= -1) {
            end(Outcome.FAILURE, "failure", verdict, out);
        } else if (towardsCue >= 1) {
            succeed(out);
        }
    }

    private void succeed(Output out) {
        if (!evaluates) {
            end(Outcome.SUCCESS, "success", verdict, out);
        } else if (random.nextDouble() < releases) {
            endInRelease(Outcome.SUCCESS, out);
        } else {
            end(Outcome.SUCCESS, "success-keep", act, out);
        }
    }
}
