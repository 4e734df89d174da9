package org.regrasp.signal.scalp;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.recording.ChannelNames;

/** The 10-10 system, constructed on a sphere whose equator runs through the nasion and the ears. */
public final class Electrodes {
    private static final double STEP_DEGREES = 18;
    private static final double RING_DEGREES = 90 - STEP_DEGREES;
    private static final Pattern NUMBERED = Pattern.compile("([A-Za-z]+)(\\d+)");
    private static final Map<String, String> OLD_NAMES = Map.of("t3", "t7", "t4", "t8", "t5", "p7", "t6", "p8");
    private static final Map<String, Electrode> BY_KEY = construct();

    public record Electrode(String name, Position position) {}

    private Electrodes() {}

    /** Finds an electrode by any spelling of its name, the old T3 to T6 included. */
    public static Optional<Electrode> find(String name) {
        String key = ChannelNames.key(name);
        return Optional.ofNullable(BY_KEY.get(OLD_NAMES.getOrDefault(key, key)));
    }

    public static Electrode get(String name) {
        return find(name)
                .orElseThrow(
                        () -> new BadInputException(Texts.quoted(name) + " is not an electrode of the 10-10 system"));
    }

    /** Each in its one spelling. */
    public static List<String> spelt(List<String> names) {
        return names.stream().map(name -> get(name).name()).toList();
    }

    /** Takes electrodes that are named for a right hand, and mirrors them for a left. */
    public static List<String> forHand(Hand hand, List<String> names) {
        return hand == Hand.RIGHT
                ? names
                : names.stream().map(Electrodes::mirror).toList();
    }

    public static Collection<Electrode> all() {
        return BY_KEY.values();
    }

    /** The electrode at the same place over the other hemisphere; a midline electrode is its own mirror image. */
    public static String mirror(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        if (!numbered.matches()) {
            return name;
        }
        int number = Integer.parseInt(numbered.group(2));
        return numbered.group(1) + (number % 2 == 1 ? number + 1 : number - 1);
    }

    private static Map<String, Electrode> construct() {
        Map<String, Position> places = new LinkedHashMap<>();
        List<String> rows = List.of("N", "Fp", "AF", "F", "FC", "C", "CP", "P", "PO", "O", "I");
        for (int row = 0; row < rows.size(); row++) {
            String prefix = rows.get(row);
            Position midline = Position.at(90 - row * STEP_DEGREES, 0);
            places.put(prefix + "z", midline);
            if (row >= 2 && row <= 8) {
                String temporal = prefix.replace('C', 'T');
                Position onRing = Position.at(RING_DEGREES, -row * STEP_DEGREES);
                for (int step = 1; step <= 3; step++) {
                    places.put(prefix + (2 * step - 1), alongRow(midline, onRing, step / 4.0));
                }
                places.put(temporal + 7, onRing);
                places.put(temporal + 9, Position.at(90, -row * STEP_DEGREES));
            } else {
                boolean onEquator = row == 0 || row == rows.size() - 1;
                places.put(
                        prefix + 1,
                        Position.at(onEquator ? 90 : RING_DEGREES, row < 2 ? -STEP_DEGREES : STEP_DEGREES - 180));
            }
        }
        Map<String, Electrode> electrodes = new LinkedHashMap<>();
        places.forEach((name, position) -> {
            electrodes.put(ChannelNames.key(mirror(name)), new Electrode(mirror(name), position.mirrored()));
            electrodes.put(ChannelNames.key(name), new Electrode(name, position));
        });
        return Collections.unmodifiableMap(electrodes);
    }

    /** A row is the circle through its midline electrode and its two ring electrodes, divided evenly. */
    private static Position alongRow(Position midline, Position onRing, double share) {
        Position inward = new Position(0, midline.y() - onRing.y(), midline.z() - onRing.z()).unit();
        Position centre = midline.plus(inward, -midline.dot(inward));
        double radius = midline.dot(inward);
        double angle = share * inward.angleTo(onRing.plus(centre, -1).unit());
        return centre.plus(inward, radius * Math.cos(angle)).plus(new Position(-1, 0, 0), radius * Math.sin(angle));
    }
}
