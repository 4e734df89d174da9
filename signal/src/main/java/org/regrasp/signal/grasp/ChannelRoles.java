package org.regrasp.signal.grasp;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.scalp.Electrodes;

/** Which of a run's channels are EEG, each named for its electrode, and which lies over each hand's finger flexors. */
public record ChannelRoles(List<String> eeg, Map<Hand, String> emg) {
    public ChannelRoles {
        BadInputException.require(!eeg.isEmpty() && !emg.isEmpty(), "The therapy needs both EEG and EMG channels");
        eeg = Electrodes.spelt(eeg);
        emg = Collections.unmodifiableMap(new EnumMap<>(emg));
        ChannelNames.requireDistinct(
                Stream.concat(eeg.stream(), emg.values().stream()).toList());
    }

    public String emgOf(Hand hand) {
        String channel = emg.get(hand);
        if (channel == null) {
            throw new BadInputException("No EMG channel is given for the " + hand.keyword() + " hand");
        }
        return channel;
    }

    public List<String> channels() {
        return Stream.concat(eeg.stream(), emg.values().stream()).toList();
    }
}
