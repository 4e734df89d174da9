package org.regrasp.agent.rig;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regrasp.agent.amplifier.Amplifiers;
import org.regrasp.agent.monitor.Feed;
import org.regrasp.agent.simulation.SimulatedPatient;
import org.regrasp.agent.simulation.SimulatedSource;
import org.regrasp.agent.simulation.Simulation;
import org.regrasp.agent.source.ReplaySource;
import org.regrasp.agent.source.Source;
import org.regrasp.agent.source.Speed;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.format.Recordings;
import org.regrasp.signal.grasp.ChannelRoles;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.scalp.Electrodes;
import org.regrasp.signal.therapy.Muscles;

/** A rig's source, opened, with its channels matched to their roles. */
public record Hookup(Source source, ChannelRoles roles, Feed.Wiring wiring) {
    static final double HUM_GUESS_HZ = 50;

    /**
     * Opens the source with all of its channels.
     *
     * @param impaired the impaired hand of a simulated patient
     * @param sessionSeed seeds a simulated patient for whom the rig names no seed
     */
    public static Source openSource(Rig rig, Speed speed, Hand impaired, long sessionSeed) {
        return switch (rig.source()) {
            case SourceChoice.Amplifier amplifier -> Amplifiers.open(amplifier.address());
            case SourceChoice.Replay replay -> replay(replay, speed, Recording::channelNames);
            case SourceChoice.Simulated patient ->
                new SimulatedSource(
                        new Simulation(
                                requireNonNullElse(patient.seed(), sessionSeed),
                                patient.recovery(),
                                patient.responsive(),
                                patient.rate()),
                        impaired,
                        rig.eeg().isEmpty()
                                ? SimulatedPatient.USUAL_EEG
                                : List.copyOf(rig.eeg().keySet()),
                        requireNonNullElse(rig.mainsHz(), HUM_GUESS_HZ),
                        speed);
        };
    }

    /** Until {@link #controlledBy} narrows them, all channels count as control channels. */
    public static Hookup open(Rig rig, Speed speed, Hand impaired, long sessionSeed) {
        requireMains(rig);
        Source source = rig.source() instanceof SourceChoice.Replay replay
                ? replay(
                        replay,
                        speed,
                        recording -> Roles.of(rig, recording.channelNames()).sourceChannels())
                : openSource(rig, speed, impaired, sessionSeed);
        try {
            Roles found = Roles.of(rig, source.format().channels());
            List<String> names = found.named().channels();
            return new Hookup(
                    source,
                    found.named(),
                    new Feed.Wiring(
                            names,
                            found.sourceChannels(),
                            names,
                            requireNonNullElse(rig.mainsHz(), HUM_GUESS_HZ),
                            rig.rail(),
                            rig.stallAfter()));
        } catch (RuntimeException unsuited) {
            source.close();
            throw unsuited;
        }
    }

    /** Opens the source for the rig check, which asks only that it has every channel that the rig names. */
    public static Source openToCheck(Rig rig) {
        if (rig.source().origin() != Origin.LIVE) {
            return open(rig, Speed.REAL_TIME, Hand.RIGHT, 0).source();
        }
        requireMains(rig);
        Source source = openSource(rig, Speed.REAL_TIME, Hand.RIGHT, 0);
        try {
            List<String> offered = source.format().channels();
            Stream.concat(rig.eeg().values().stream(), rig.otherChannels().stream())
                    .forEach(channel -> ChannelNames.indicesOf(offered, List.of(channel)));
            return source;
        } catch (RuntimeException unsuited) {
            source.close();
            throw unsuited;
        }
    }

    static void requireMains(Rig rig) {
        BadInputException.require(
                rig.mainsHz() != null || rig.source().origin() != Origin.LIVE,
                "A live source needs the mains frequency. Add a line like this to the rig file: "
                        + RigKey.MAINS.exampleLine());
    }

    public Feed.Wiring controlledBy(List<String> controlChannels) {
        return new Feed.Wiring(
                wiring.names(),
                wiring.sourceChannels(),
                controlChannels,
                wiring.mainsHz(),
                wiring.rail(),
                wiring.stallAfter());
    }

    private static Source replay(SourceChoice.Replay replay, Speed speed, Function<Recording, List<String>> channels) {
        Recording recording = Recordings.open(replay.file());
        try {
            return new ReplaySource(recording, channels.apply(recording), speed);
        } catch (RuntimeException unsuited) {
            recording.close();
            throw unsuited;
        }
    }

    /** In a run, EEG channels are named for their electrode and EMG channels for their hand, whatever the source calls them. */
    private record Roles(ChannelRoles named, List<String> sourceChannels) {
        static Roles of(Rig rig, List<String> offered) {
            boolean mapped = rig.source().origin() != Origin.SIMULATED;
            Map<Hand, String> emg = new EnumMap<>(Hand.class);
            if (mapped) {
                rig.extras()
                        .muscles()
                        .forEach((side, named) -> Optional.ofNullable(named.get(Muscles.FLEXORS))
                                .ifPresent(channel -> emg.put(side, channel)));
                emg.putAll(rig.emg());
            }
            if (emg.isEmpty()) {
                emg.putAll(SimulatedPatient.EMG);
                emg.values().removeIf(usual -> offered.stream().noneMatch(usual::equalsIgnoreCase));
            }
            BadInputException.require(
                    !emg.isEmpty(),
                    "Say which channel is each hand's EMG, with emg.left and emg.right"
                            + " in the rig file or with --emg right=CHANNEL. The channels are: "
                            + Texts.listed(offered));
            Map<String, String> eeg =
                    mapped && !rig.eeg().isEmpty() ? rig.eeg() : namedForElectrodes(offered, rig.otherChannels());
            List<String> wanted =
                    Stream.concat(eeg.values().stream(), emg.values().stream()).toList();
            ChannelNames.indicesOf(offered, wanted);
            emg.replaceAll((hand, _) -> requireNonNull(SimulatedPatient.EMG.get(hand)));
            return new Roles(new ChannelRoles(List.copyOf(eeg.keySet()), emg), wanted);
        }
    }

    static Map<String, String> namedForElectrodes(List<String> offered, Collection<String> emg) {
        Map<String, String> eeg = new LinkedHashMap<>();
        for (String channel : offered) {
            if (emg.stream().map(ChannelNames::key).noneMatch(ChannelNames.key(channel)::equals)) {
                Electrodes.find(channel)
                        .ifPresent(electrode -> BadInputException.require(
                                eeg.put(electrode.name(), channel) == null,
                                "Two channels are named for electrode " + electrode.name()
                                        + "; choose with eeg or --eeg"));
            }
        }
        BadInputException.require(
                !eeg.isEmpty(),
                "No channel is named for a 10-10 electrode. Map them with eeg in the rig file or with --eeg, as in C3=Ch5. The channels are: "
                        + Texts.listed(offered));
        return eeg;
    }
}
