package org.regrasp.signal.report;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.scalp.Electrodes;
import org.regrasp.signal.spectrum.Mains;

/**
 * What a recording's channels are.
 *
 * @param eeg each named for its electrode
 * @param muscles the EMG channels of each side
 * @param flexors those of them that lie over the finger flexors, which CBPT uses
 * @param recordedRates of the channels that were slower before they were stored
 */
public record Montage(
        List<String> eeg,
        Map<Hand, List<String>> muscles,
        Map<Hand, String> flexors,
        Map<String, Double> recordedRates,
        @Nullable Integer mainsHz) {
    public static final int MOST_MUSCLES_A_SIDE = 8;

    public Montage {
        eeg = Electrodes.spelt(eeg);
        Map<Hand, List<String>> bySide = new EnumMap<>(Hand.class);
        muscles.forEach((side, names) -> bySide.put(side, List.copyOf(names)));
        bySide.values().removeIf(List::isEmpty);
        muscles = Collections.unmodifiableMap(bySide);
        flexors = Collections.unmodifiableMap(new TreeMap<>(flexors));
        recordedRates = Collections.unmodifiableMap(new TreeMap<>(recordedRates));
        Mains.candidates(mainsHz);
        BadInputException.require(!eeg.isEmpty() || !muscles.isEmpty(), "At least one EEG or EMG channel is needed");
        BadInputException.require(
                muscles.values().stream().allMatch(names -> names.size() <= MOST_MUSCLES_A_SIDE),
                "A side has at most " + MOST_MUSCLES_A_SIDE + " muscles");
        ChannelNames.requireDistinct(
                Stream.concat(eeg.stream(), muscles.values().stream().flatMap(List::stream))
                        .toList());
    }

    public List<String> musclesOf(Hand side) {
        return muscles.getOrDefault(side, List.of());
    }

    /** Left side first. */
    public List<String> emg() {
        return muscles.values().stream().flatMap(List::stream).toList();
    }

    public List<String> channels() {
        return Stream.concat(eeg.stream(), emg().stream()).toList();
    }

    Montage without(Collection<String> dropped) {
        Map<Hand, List<String>> kept = new EnumMap<>(Hand.class);
        muscles.forEach((side, names) -> kept.put(
                side, names.stream().filter(name -> !dropped.contains(name)).toList()));
        Map<Hand, String> keptFlexors = new HashMap<>(flexors);
        keptFlexors.values().removeAll(dropped);
        return new Montage(
                eeg.stream().filter(name -> !dropped.contains(name)).toList(),
                kept,
                keptFlexors,
                recordedRates,
                mainsHz);
    }

    /** The lowest rate that any of the channels has had, which bounds the frequencies in them. */
    double lowestRate(List<String> channels, double storedRate) {
        return channels.stream()
                .mapToDouble(name -> recordedRates.getOrDefault(name, storedRate))
                .reduce(storedRate, Math::min);
    }
}
