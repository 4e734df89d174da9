package org.regrasp.signal.therapy.glove;

import org.jspecify.annotations.Nullable;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.rhythm.RhythmModel;
import org.regrasp.signal.therapy.rhythm.RhythmStream;

/** The cursor's depth, from -1 at the top to 1 at the bottom. The control signal is its speed. Without a model it glides to the target. */
final class Cursor {
    private static final double MIDDLE_OF_TARGET = 0.5;

    private final @Nullable RhythmModel model;
    private final @Nullable RhythmStream stream;
    private final double gain;
    private double speed;
    private double depth;
    private boolean spoilt;

    Cursor(Setup setup, @Nullable RhythmModel model) {
        this.model = model;
        stream = model == null ? null : new RhythmStream(model.settings(), setup.rate(), setup.eeg());
        gain = setup.get(GloveSettings.GAIN);
        speed = model == null ? MIDDLE_OF_TARGET : Double.NaN;
    }

    void listen(double[] frame) {
        if (model != null && stream != null && stream.accept(frame)) {
            speed = gain * model.control(stream.amplitudes());
        }
    }

    void gap() {
        if (stream != null) {
            stream.reset();
            speed = Double.NaN;
        }
    }

    void centre() {
        depth = 0;
        spoilt = false;
    }

    /** One frame of a crossing that takes {@code frames}. */
    void advance(int frames) {
        spoilt |= !Double.isFinite(speed);
        depth += spoilt ? 0 : speed / frames;
    }

    double depth() {
        return depth;
    }

    /** Whether some window since it was centred had a gap, a flat stretch or a value that is no number. */
    boolean spoilt() {
        return spoilt;
    }
}
