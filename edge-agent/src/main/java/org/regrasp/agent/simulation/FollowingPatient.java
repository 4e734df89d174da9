package org.regrasp.agent.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.regrasp.signal.Hand;
import org.regrasp.signal.therapy.Behaviour;
import org.regrasp.signal.therapy.Body;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.View;

/** A simulated patient of any montage, who does what a therapy's {@link Behaviour} makes of the screen. */
public final class FollowingPatient implements Patient, Body {

    private static final double CORTEX_LAG_SECONDS = 0.3;
    private static final double MUSCLE_LAG_SECONDS = 0.04;

    private static final double FORCE_NOISE_NEWTONS = 0.02;

    private final Simulation settings;
    private final Setup setup;
    private final Behaviour behaviour;
    private final Consumer<String> said;
    private final RandomGenerator noise;
    private final RandomGenerator whim;
    private final Scalp scalp;
    private final Cortex ofLeftHand;
    private final Cortex ofRightHand;
    private final Map<Hand, Map<String, Muscle>> muscles = new EnumMap<>(Hand.class);
    private final List<Muscle> inOrder = new ArrayList<>();
    private final double[] added;
    private View view = View.of("waiting");
    private double closure;
    private double force;
    private long sample;

    private static final class Cortex {
        final Oscillation mu;
        final Oscillation beta;
        double wanted;
        double level;
        double added;

        Cortex(double rate) {
            mu = MotorSystem.mu(rate);
            beta = MotorSystem.beta(rate);
        }
    }

    private static final class Muscle {
        double wanted;
        double level;
        double lastNoise;
    }

    /** {@code said} hears the controls that the patient gives. */
    public FollowingPatient(Simulation settings, Setup setup, Behaviour behaviour, Consumer<String> said) {
        this.settings = settings;
        this.setup = setup;
        this.behaviour = behaviour;
        this.said = said;
        SplittableRandom seeded = new SplittableRandom(settings.seed());
        noise = seeded.split();
        whim = seeded.split();
        scalp = new Scalp(setup.eeg(), settings.rate(), requireNonNullElse(setup.mainsHz(), 50.0), noise);
        ofLeftHand = new Cortex(settings.rate());
        ofRightHand = new Cortex(settings.rate());
        setup.muscles()
                .forEach((side, names) -> names.forEach(name -> {
                    inOrder.add(new Muscle());
                    muscles.computeIfAbsent(side, _ -> new HashMap<>()).put(name, inOrder.getLast());
                }));
        added = new double[setup.channels().size()];
    }

    @Override
    public void see(View shown, double closed) {
        view = shown;
        closure = closed;
    }

    @Override
    public void next(double[] frame) {
        behaviour.act(view, this);
        double hum = scalp.mix(seconds(), activity(ofRightHand), activity(ofLeftHand), frame);
        int channel = scalp.channels();
        for (Muscle muscle : inOrder) {
            muscle.level += (muscle.wanted - muscle.level) / (MUSCLE_LAG_SECONDS * settings.rate());
            double white = noise.nextGaussian();
            frame[channel++] = Scalp.digitised(
                    MotorSystem.shaped(white, muscle.lastNoise) * (MotorSystem.RESTING_EMG + muscle.level) + hum);
            muscle.lastNoise = white;
        }
        if (setup.force()) {
            frame[channel] = force + FORCE_NOISE_NEWTONS * noise.nextGaussian();
        }
        for (int i = 0; i < added.length; i++) {
            frame[i] += added[i];
            added[i] = 0;
        }
        sample++;
    }

    @Override
    public double seconds() {
        return sample / settings.rate();
    }

    @Override
    public RandomGenerator random() {
        return whim;
    }

    @Override
    public double effect(Hand hand) {
        return !settings.responsive() ? 0 : hand == setup.impaired() ? settings.recovery() : 1;
    }

    @Override
    public double closure() {
        return closure;
    }

    @Override
    public void imagine(Hand hand, double level) {
        cortexOf(hand).wanted = Math.clamp(level, -1, 1) * effect(hand);
    }

    @Override
    public void contract(Hand side, String muscle, double microvolts) {
        requireNonNull(muscles.getOrDefault(side, Map.of()).get(muscle), "The therapy's needs do not name this muscle")
                .wanted = microvolts;
    }

    @Override
    public void press(double newtons) {
        force = newtons;
    }

    @Override
    public void addToCortex(Hand hand, double microvolts) {
        cortexOf(hand).added += microvolts;
    }

    @Override
    public void addToChannel(int channel, double value) {
        added[channel] += value;
    }

    @Override
    public void say(String control) {
        said.accept(control);
    }

    private Cortex cortexOf(Hand hand) {
        return hand == Hand.LEFT ? ofLeftHand : ofRightHand;
    }

    private double activity(Cortex cortex) {
        cortex.level += (cortex.wanted - cortex.level) / (CORTEX_LAG_SECONDS * settings.rate());
        double value = (1 - MotorSystem.SUPPRESSION * cortex.level) * (cortex.mu.next(noise) + cortex.beta.next(noise))
                + cortex.added;
        cortex.added = 0;
        return value;
    }
}
