package org.regrasp.signal.imagery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.analysis.Epochs;
import org.regrasp.signal.analysis.LeftOutTrial;
import org.regrasp.signal.feature.Window;
import org.regrasp.signal.recording.Cue;
import org.regrasp.signal.recording.FrameReader;
import org.regrasp.signal.recording.Recording;

/** The trials of one recording, cut from the same stream that a live decoder reads. */
public record CuedEpochs(List<Trial> trials, List<LeftOutTrial> leftOut) {
    public record Trial(double seconds, String label, LabelledEpoch window) {}

    public CuedEpochs {
        trials = List.copyOf(trials);
        leftOut = List.copyOf(leftOut);
    }

    /** The two {@code classes} are the labels of the events that begin a trial. */
    public static CuedEpochs of(
            Recording recording, DecoderKind kind, List<String> channels, List<String> classes, Window window) {
        BadInputException.require(
                classes.size() == 2, "A decoder tells two classes apart, such as T1,T2, not " + classes.size());
        channels.forEach(
                name -> kind.span().requireBelowNyquist(recording.channel(name).rate(), name));
        List<Cue> cues = recording.cues(classes);
        BadInputException.require(
                cues.size() <= Calibration.MOST_WINDOWS,
                "A recording may hold at most " + Calibration.MOST_WINDOWS + " trials, not " + cues.size());
        double rate = recording.rate();
        ImageryStream stream = new ImageryStream(kind, channels, rate, window.to() - window.from());
        FrameReader frames = new FrameReader(recording, channels, FrameReader.USUAL_BLOCK);
        Epochs epochs = new Epochs(recording, channels);
        double[] frame = new double[channels.size()];
        List<Trial> trials = new ArrayList<>();
        List<LeftOutTrial> leftOut = new ArrayList<>();
        for (Cue cue : cues) {
            Optional<String> flaw = epochs.misplacement(cue, window);
            if (flaw.isEmpty()) {
                long from = window.start(cue.sample().orElseThrow(), rate);
                long to = window.end(cue.sample().orElseThrow(), rate);
                while (stream.count() < to) {
                    frames.next(frame);
                    stream.accept(frame);
                }
                flaw = stream.flaw(from, to);
                if (flaw.isEmpty()) {
                    trials.add(new Trial(
                            cue.seconds(),
                            cue.label(),
                            new LabelledEpoch(
                                    stream.epoch(from, to), cue.label().equals(classes.getFirst()))));
                }
            }
            flaw.ifPresent(reason -> leftOut.add(new LeftOutTrial(cue.seconds(), cue.label(), reason)));
        }
        LeftOutTrial.requireOneLeft(cues.size(), leftOut);
        return new CuedEpochs(trials, leftOut);
    }

    public List<LabelledEpoch> windows() {
        return trials.stream().map(Trial::window).toList();
    }

    /** Whether the other recording holds this one's first trial, as a copy does. Training on it would give the answers away. */
    public boolean isRepeatedIn(CuedEpochs other) {
        Epoch first = trials.getFirst().window().epoch();
        return other.trials.stream().anyMatch(trial -> trial.window().epoch().isCopyOf(first));
    }
}
