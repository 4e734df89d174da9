package org.regrasp.signal.grasp;

import java.util.List;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.feature.CbptSettings;
import org.regrasp.signal.scalp.Electrodes;

/**
 * What a study can change about the therapy.
 *
 * @param controlElectrodes those paired with the right hand's EMG; they are mirrored for the left
 */
public record GraspSettings(CbptSettings cbpt, List<String> controlElectrodes, GraspTiming timing) {
    public static final GraspSettings DEFAULT =
            new GraspSettings(CbptSettings.DEFAULT, List.of("F3", "FC3", "C3", "CP3", "P3"), GraspTiming.DEFAULT);

    public GraspSettings {
        controlElectrodes = controlElectrodes.stream()
                .map(name -> Electrodes.get(name).name())
                .distinct()
                .toList();
        BadInputException.require(!controlElectrodes.isEmpty(), "The decoder needs at least one control electrode");
        BadInputException.require(cbpt.window().from() >= 0, "The therapy's window cannot begin before the cue");
    }

    public GraspSettings withTiming(GraspTiming other) {
        return new GraspSettings(cbpt, controlElectrodes, other);
    }

    public List<String> electrodesOpposite(Hand hand) {
        return Electrodes.forHand(hand, controlElectrodes);
    }

    public double longestRunSeconds() {
        return timing.trialsPerRun()
                * (timing.fixationSeconds()
                        + cbpt.window().to()
                        + timing.feedbackSeconds()
                        + timing.longestPauseSeconds());
    }
}
