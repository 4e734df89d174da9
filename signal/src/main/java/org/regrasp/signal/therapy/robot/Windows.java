package org.regrasp.signal.therapy.robot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.regrasp.signal.imagery.Epoch;
import org.regrasp.signal.imagery.ImageryStream;
import org.regrasp.signal.imagery.LabelledEpoch;
import org.regrasp.signal.recording.FrameReader;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Setup;

/** The decoder's view of a run's frames, live and in training alike. */
final class Windows {
    private final ImageryStream stream;
    private final int[] places;
    private final double[] picked;
    private final int length;

    Windows(Setup setup) {
        List<String> electrodes = electrodes(setup);
        stream = new ImageryStream(
                setup.get(RobotSettings.DECODER), electrodes, setup.rate(), setup.get(RobotSettings.IMAGERY));
        places = electrodes.stream().mapToInt(setup::indexOf).toArray();
        picked = new double[places.length];
        length = setup.samples(RobotSettings.windowSeconds(setup.settings()));
    }

    static List<String> electrodes(Setup setup) {
        return setup.mirrored(setup.get(RobotSettings.ELECTRODES));
    }

    /** Those of the run's usable trials, with imagery as the first class. */
    static List<LabelledEpoch> of(PastRun run) {
        return run.signal().read(recording -> {
            Windows windows = new Windows(run.setup());
            FrameReader frames = new FrameReader(recording, run.setup().channels(), FrameReader.USUAL_BLOCK);
            double[] frame = new double[run.setup().channels().size()];
            List<LabelledEpoch> epochs = new ArrayList<>();
            for (Note trial : run.notes(RobotMachine.TRIAL)) {
                while (windows.stream.count() < trial.sample()) {
                    frames.next(frame);
                    windows.accept(frame);
                }
                if (trial.text().isEmpty()) {
                    epochs.add(new LabelledEpoch(windows.latest(), trial.value(RobotMachine.IMAGERY) == 1));
                }
            }
            return epochs;
        });
    }

    void accept(double[] frame) {
        for (int i = 0; i < places.length; i++) {
            picked[i] = frame[places[i]];
        }
        stream.accept(picked);
    }

    void gap() {
        stream.gap();
    }

    /** Why the latest window cannot be used, if it cannot. A gap since {@code cue} counts too, as it shifts the window in time. */
    Optional<String> flaw(long cue) {
        long now = stream.count();
        return stream.flaw(now - length, now).or(() -> cue < now - length ? stream.flaw(cue, now) : Optional.empty());
    }

    Epoch latest() {
        return stream.epoch(stream.count() - length, stream.count());
    }
}
