package org.regrasp.agent.rig;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.regrasp.agent.amplifier.Amplifiers;
import org.regrasp.agent.device.Mechanism;
import org.regrasp.agent.simulation.Simulation;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;
import org.regrasp.signal.grasp.GraspLog;
import org.regrasp.signal.grasp.Intent;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.scalp.Electrodes;
import org.regrasp.signal.therapy.Device;

/** Gives each typed setting its meaning. */
final class RigParser {
    private static final String REPLAY = "replay:";
    private static final String MAESTRO = "maestro:";
    private static final String TRIGGER = "trigger:";
    private static final double USUAL_MAINS_HZ = 50;
    private static final double USUAL_STALL_SECONDS = 0.3;

    private final RigSettings settings;

    RigParser(RigSettings settings) {
        this.settings = settings;
    }

    Rig rig() {
        String address = settings.find(RigKey.SOURCE, RigParser::address).orElse("sim");
        SourceChoice.Simulated simulated = simulated();
        SourceChoice source = address.equals("sim")
                ? simulated
                : address.startsWith(REPLAY) ? replay(address) : new SourceChoice.Amplifier(address);
        Optional<Double> mains = settings.find(RigKey.MAINS, RigParser::mains);
        String port = settings.find(RigKey.DEVICE, RigParser::boardPort).orElse("");
        Map<String, String> eeg =
                settings.find(RigKey.EEG, RigParser::electrodes).orElse(Map.of());
        Device device = settings.find(RigKey.DEVICE, RigParser::device).orElse(Device.EXOSKELETON);
        Mechanism mechanism = device == Device.EXOSKELETON ? mechanism(!port.isEmpty()) : withoutServos();
        return new Rig(
                source,
                eeg,
                emg(eeg),
                source.origin() == Origin.SIMULATED
                        ? mains.or(() -> Optional.of(USUAL_MAINS_HZ)).orElseThrow()
                        : mains.orElse(null),
                settings.find(RigKey.AMPLIFIER_NOTCH, RigParser::yes).orElse(false),
                settings.find(RigKey.RAIL, RigParser::rail).orElse(Double.POSITIVE_INFINITY),
                Duration.ofMillis(Math.round(1000
                        * number(RigKey.STALL, "The stall time in seconds", 0.05, 1)
                                .orElse(USUAL_STALL_SECONDS))),
                port.isEmpty() ? null : port,
                mechanism,
                new ExtrasParser(settings).extras(device, mechanism, eeg.values()));
    }

    private static String address(String text) {
        if (text.equalsIgnoreCase("sim")) {
            return "sim";
        }
        int colon = text.indexOf(':');
        String address = text.substring(0, colon + 1).toLowerCase(Locale.ROOT)
                + text.substring(colon + 1).strip();
        BadInputException.require(
                address.startsWith(REPLAY) ? address.length() > REPLAY.length() : Amplifiers.handles(address),
                Texts.quoted(text) + " is not a source; write sim, replay:FILE, " + Amplifiers.ADDRESS_FORMS);
        if (!address.startsWith(REPLAY)) {
            Amplifiers.validate(address);
        }
        return address;
    }

    private SourceChoice.Simulated simulated() {
        return new SourceChoice.Simulated(
                settings.find(RigKey.SEED, text -> Decimals.parseWhole(text, "The seed", 0, 1L << 53))
                        .orElse(null),
                number(RigKey.RECOVERY, "The simulated recovery", 0, 1).orElse(Simulation.USUAL_RECOVERY),
                settings.find(RigKey.EFFECT, RigParser::yes).orElse(true),
                number(RigKey.RATE, "The simulated rate in Hz", 128, 10_000).orElse(Simulation.USUAL_RATE));
    }

    private SourceChoice replay(String address) {
        return new SourceChoice.Replay(
                settings.resolve(RigKey.SOURCE, address.substring(REPLAY.length())),
                settings.find(RigKey.CLASSES, RigParser::classes).orElseGet(() -> classes("left, right")),
                settings.find(
                                RigKey.CALIBRATION_TRIALS,
                                text -> whole(text, "The number of calibration trials", 1, GraspLog.MOST_TRIALS))
                        .orElse(null));
    }

    private static Map<Intent, String> classes(String text) {
        Map<Intent, String> classes = new EnumMap<>(Intent.class);
        List<Map.Entry<String, String>> pairs = pairs(text);
        pairs.forEach(pair -> classes.put(Keyword.parse(Intent.class, pair.getKey()), pair.getValue()));
        BadInputException.require(
                pairs.size() == 2 && classes.size() == 2,
                "Name two of the classes left, right and rest, each with its event label");
        return classes;
    }

    private static Map<String, String> electrodes(String text) {
        Map<String, String> eeg = new LinkedHashMap<>();
        for (Map.Entry<String, String> pair : pairs(text)) {
            String electrode = Electrodes.get(pair.getKey()).name();
            BadInputException.require(
                    eeg.put(electrode, pair.getValue()) == null, "Electrode " + electrode + " is named twice");
        }
        BadInputException.require(!eeg.isEmpty(), "No electrode is named");
        ChannelNames.requireDistinct(List.copyOf(eeg.values()));
        return eeg;
    }

    private Map<Hand, String> emg(Map<String, String> eeg) {
        Map<Hand, String> emg = new EnumMap<>(Hand.class);
        List<String> taken = new ArrayList<>(eeg.values());
        for (Hand hand : Hand.values()) {
            settings.find(hand == Hand.LEFT ? RigKey.EMG_LEFT : RigKey.EMG_RIGHT, channel -> {
                        taken.add(channel);
                        ChannelNames.requireDistinct(taken);
                        return channel;
                    })
                    .ifPresent(channel -> emg.put(hand, channel));
        }
        return emg;
    }

    private static Device device(String text) {
        return text.equalsIgnoreCase("none")
                ? Device.NONE
                : text.toLowerCase(Locale.ROOT).startsWith(TRIGGER) ? Device.ROBOT : Device.EXOSKELETON;
    }

    /** A stop switch that nothing reads would be worse than none. */
    private Mechanism withoutServos() {
        return settings.find(RigKey.STOP_SWITCH, text -> {
                    BadInputException.require(
                            text.equalsIgnoreCase("none"),
                            "Only a servo board can read a stop switch, and this rig has none");
                    return Mechanism.WITHOUT_SERVOS;
                })
                .orElse(Mechanism.WITHOUT_SERVOS);
    }

    /** Empty for a virtual device, and for none. */
    private static String boardPort(String text) {
        if (List.of("virtual", "none", TRIGGER + "virtual").contains(text.toLowerCase(Locale.ROOT))) {
            return "";
        }
        String prefix = device(text) == Device.ROBOT ? TRIGGER : MAESTRO;
        BadInputException.require(
                text.toLowerCase(Locale.ROOT).startsWith(prefix) && text.length() > prefix.length(),
                Texts.quoted(text)
                        + " is not a device; write virtual or maestro:PORT for the exoskeleton, trigger:PORT for a robot, or none");
        return text.substring(prefix.length()).strip();
    }

    private Mechanism mechanism(boolean real) {
        if (real && settings.fromFile()) {
            for (RigKey servo : List.of(RigKey.THUMB, RigKey.FINGERS)) {
                settings.require(servo, "A real device needs each servo's channel, open position and closed position");
            }
        }
        Mechanism usual = Mechanism.DEFAULT;
        int limit = settings.find(
                        RigKey.SPEED_LIMIT,
                        text -> new Mechanism(List.of(), whole(text, "The speed limit", 0, 100_000), null).speedLimit())
                .orElse(usual.speedLimit());
        Mechanism.Servo thumb = settings.find(RigKey.THUMB, text -> servo("thumb", text))
                .orElse(usual.servos().getFirst());
        List<Mechanism.Servo> servos = settings.find(
                        RigKey.FINGERS,
                        text -> new Mechanism(List.of(thumb, servo("fingers", text)), limit, null).servos())
                .orElse(List.of(thumb, usual.servos().getLast()));
        return settings.find(
                        RigKey.STOP_SWITCH,
                        text -> new Mechanism(
                                servos,
                                limit,
                                text.equalsIgnoreCase("none") ? null : whole(text, "The stop switch's channel", 0, 23)))
                .orElseGet(() -> new Mechanism(servos, limit, null));
    }

    private static Mechanism.Servo servo(String name, String text) {
        List<String> numbers = List.of(text.split("\\s*[,;]\\s*|\\s+", -1));
        BadInputException.require(
                numbers.size() == 3,
                "A servo takes three numbers: its channel, then its open and its closed position in µs");
        return new Mechanism.Servo(
                name,
                whole(numbers.get(0), "The servo's channel", 0, 23),
                whole(numbers.get(1), "The open position", 500, 2500),
                whole(numbers.get(2), "The closed position", 500, 2500));
    }

    private Optional<Double> number(RigKey key, String what, double least, double most) {
        return settings.find(key, text -> {
            double value = Decimals.parse(text, what);
            BadInputException.require(
                    value >= least && value <= most,
                    what + " is " + text + ", but must be from " + Decimals.plain(least) + " to "
                            + Decimals.plain(most));
            return value;
        });
    }

    private static double mains(String text) {
        double hertz = Decimals.parse(text.replaceFirst("(?i)\\s*hz$", ""), "The mains frequency");
        BadInputException.require(hertz == 50 || hertz == 60, "The mains frequency is 50 or 60");
        return hertz;
    }

    private static double rail(String text) {
        BadInputException.require(
                !text.matches("\\d{1,3}[.,]\\d{3}"),
                "The rail " + text
                        + " could be read in two ways; write no mark between thousands, and at most two decimals");
        double microvolts = Decimals.parse(text, "The rail in µV");
        BadInputException.require(microvolts >= 100, "The rail is in µV, and at least 100");
        return microvolts;
    }

    private static boolean yes(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "yes", "true", "on" -> true;
            case "no", "false", "off" -> false;
            default -> throw new BadInputException(Texts.quoted(text) + " is neither yes nor no");
        };
    }

    /** Digits only, since 1.000 is a thousand to some and one to others. */
    private static int whole(String text, String what, int least, int most) {
        BadInputException.require(
                text.matches("\\d+"),
                what + " is " + Texts.quoted(text) + ", but must be a whole number in plain digits");
        return (int) Decimals.parseWhole(text, what, least, most);
    }

    /** Reads "a=b, c", where "c" stands for "c=c". */
    static List<Map.Entry<String, String>> pairs(String text) {
        return Stream.of(text.split("[,;]"))
                .filter(item -> !item.isBlank())
                .map(item -> {
                    String[] halves = item.split("=", 2);
                    String value = halves[halves.length - 1].strip();
                    BadInputException.require(
                            !value.isEmpty(), "Nothing follows the = in " + Texts.quoted(item.strip()));
                    return Map.entry(halves[0].strip(), value);
                })
                .toList();
    }
}
