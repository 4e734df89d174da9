package org.regrasp.signal.therapy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Samples;
import org.regrasp.signal.exchange.RunArchive;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.scalp.Electrodes;

/**
 * All that is fixed for a session. A frame holds the EEG, then the left and the right muscles, in µV, and last any force in newtons.
 *
 * @param mainsHz null when it is not known
 * @param notchHz the mains frequency, where the amplifier has no notch of its own. Frames are not filtered
 */
public record Setup(
        Prescription settings,
        Hand impaired,
        double rate,
        @Nullable Double mainsHz,
        @Nullable Double notchHz,
        List<String> eeg,
        Map<Hand, List<String>> muscles,
        boolean force,
        Device device) {
    public static final String FORCE = "FORCE";

    public Setup {
        eeg = Electrodes.spelt(eeg);
        muscles = Muscles.leftFirst(muscles);
    }

    public List<String> channels() {
        List<String> channels = new ArrayList<>(eeg);
        muscles.keySet().forEach(side -> channels.addAll(muscleChannels(side)));
        if (force) {
            channels.add(FORCE);
        }
        return channels;
    }

    public List<String> muscleChannels(Hand side) {
        return muscles.getOrDefault(side, List.of()).stream()
                .map(name -> Muscles.channel(side, name))
                .toList();
    }

    /** The channel over a hand's finger flexors, if the session has it. */
    public Optional<String> flexors(Hand side) {
        return Optional.of(Muscles.channel(side, Muscles.FLEXORS)).filter(muscleChannels(side)::contains);
    }

    /** A channel's place in a frame. */
    public int indexOf(String channel) {
        return ChannelNames.indexOf(channels(), channel);
    }

    /** Parses the text each time, so a machine reads its settings once. */
    public <T> T get(Setting<T> setting) {
        return settings.get(setting);
    }

    public int samples(Setting<Double> seconds) {
        return samples(get(seconds));
    }

    /** Refuses a rig at which the longest run would be too large to upload. */
    public void requireRoomFor(double seconds) {
        RunArchive.requireRoomFor(seconds, rate, channels().size());
    }

    public int samples(double seconds) {
        return Samples.count(seconds, rate);
    }

    /** Electrodes that are named for an impaired right hand, mirrored if the left is impaired. */
    public List<String> mirrored(List<String> electrodes) {
        return Electrodes.forHand(impaired, electrodes);
    }
}
