package org.regrasp.agent.rig;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.device.ForceSensor;
import org.regrasp.agent.device.Mechanism;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.therapy.Device;
import org.regrasp.signal.therapy.Muscles;

/** Gives the settings of muscles, force and voice their meaning. */
record ExtrasParser(RigSettings settings) {
    private static final int LAST_ANALOG_INPUT = 11;

    Extras extras(Device device, Mechanism mechanism, Collection<String> eeg) {
        List<String> taken = new ArrayList<>(eeg);
        Map<Hand, Map<String, String>> muscles = new EnumMap<>(Hand.class);
        settings.find(RigKey.MUSCLES_LEFT, text -> muscles(text, taken))
                .ifPresent(named -> muscles.put(Hand.LEFT, named));
        settings.find(RigKey.MUSCLES_RIGHT, text -> muscles(text, taken))
                .ifPresent(named -> muscles.put(Hand.RIGHT, named));
        return new Extras(
                device,
                muscles,
                force(device, mechanism, taken),
                settings.find(RigKey.VOICE, text -> text).orElse(null),
                settings.find(RigKey.RATE, text -> text).isPresent());
    }

    private static Map<String, String> muscles(String text, List<String> taken) {
        Map<String, String> muscles = new LinkedHashMap<>();
        for (Map.Entry<String, String> pair : RigParser.pairs(text)) {
            String name = Muscles.name(pair.getKey());
            BadInputException.require(muscles.put(name, pair.getValue()) == null, "Muscle " + name + " is named twice");
        }
        taken.addAll(muscles.values());
        ChannelNames.requireDistinct(taken);
        return muscles;
    }

    private @Nullable ForceSensor force(Device device, Mechanism mechanism, List<String> taken) {
        Optional<ForceSensor> place = settings.find(RigKey.FORCE, text -> place(text, device, mechanism, taken));
        Optional<Double> limit = settings.find(RigKey.FORCE_LIMIT, text -> {
            double newtons = Decimals.parse(text, "The force limit");
            BadInputException.require(newtons >= 1 && newtons <= 500, "The force limit is 1 to 500 N");
            return newtons;
        });
        if (limit.isPresent()) {
            settings.require(RigKey.FORCE, "A force limit needs a force input");
        }
        if (place.isEmpty()) {
            return null;
        }
        settings.require(
                RigKey.FORCE_SCALE,
                "A force input needs its reading with no load, its reading with a known load, and that load in newtons");
        return settings.find(RigKey.FORCE_SCALE, text -> scaled(place.get(), text))
                .orElseThrow()
                .limitedTo(limit.orElse(Double.POSITIVE_INFINITY));
    }

    private static ForceSensor place(String text, Device device, Mechanism mechanism, List<String> taken) {
        List<String> halves = Stream.of(text.split(":", 2)).map(String::strip).toList();
        String where = halves.getFirst().toLowerCase(Locale.ROOT);
        BadInputException.require(
                halves.size() == 2
                        && !halves.getLast().isEmpty()
                        && List.of("amplifier", "board").contains(where),
                Texts.quoted(text) + " is not a force input; write amplifier:CHANNEL or board:NUMBER");
        if (where.equals("amplifier")) {
            taken.add(halves.getLast());
            ChannelNames.requireDistinct(taken);
            return new ForceSensor(halves.getLast(), null, 0, 1, Double.POSITIVE_INFINITY);
        }
        int input = (int) Decimals.parseWhole(halves.getLast(), "The board's analog input", 0, LAST_ANALOG_INPUT);
        BadInputException.require(device == Device.EXOSKELETON, "This rig has no servo board to read");
        BadInputException.require(
                !Objects.equals(mechanism.stopSwitch(), input)
                        && mechanism.servos().stream().noneMatch(servo -> servo.channel() == input),
                "The force input needs a channel of its own");
        return new ForceSensor(null, input, 0, 1, Double.POSITIVE_INFINITY);
    }

    private static ForceSensor scaled(ForceSensor place, String text) {
        List<Double> numbers = Stream.of(text.split("\\s*;\\s*|,?\\s+", -1))
                .map(number -> Decimals.parse(number, "A number of the force scale"))
                .toList();
        BadInputException.require(
                numbers.size() == 3 && !numbers.get(0).equals(numbers.get(1)) && numbers.get(2) > 0,
                "The force scale takes three numbers with spaces between:"
                        + " the reading with no load, another with a known load, and that load in newtons");
        return new ForceSensor(
                place.amplifierChannel(),
                place.boardInput(),
                numbers.get(0),
                numbers.get(2) / (numbers.get(1) - numbers.get(0)),
                place.limit());
    }
}
