package org.regrasp.agent.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.DurableFiles;
import org.regrasp.signal.Texts;
import org.regrasp.signal.scalp.Electrodes;

/** A rig's settings as they were typed, in a file or on the command line. Each remembers where, for its errors. */
public final class RigSettings {
    public static final int VERSION = 1;
    private static final long LARGEST_BYTES = 64 << 10;
    private static final Pattern COMMENT = Pattern.compile("^\\s*[#;].*|\\s#.*|\\s;\\s.*");
    private static final Pattern ITEM_AFTER_SEMICOLON = Pattern.compile("[^#]*? ; ([^;,#]+)");
    private static final Pattern QUOTED = Pattern.compile("[\"'“„‘](.*)[\"'”“’]");

    private final Map<RigKey, Typed> typed = new EnumMap<>(RigKey.class);
    private final @Nullable Path file;

    private record Typed(String value, String place, boolean inFile) {}

    private RigSettings(@Nullable Path file) {
        this.file = file;
    }

    /** With nothing added, these are a simulated patient and the virtual board. */
    public static RigSettings none() {
        return new RigSettings(null);
    }

    public static RigSettings read(Path file) {
        RigSettings settings = new RigSettings(file);
        List<String> lines;
        try {
            BadInputException.require(
                    !Files.exists(file) || Files.isRegularFile(file),
                    "The rig file " + file + " is not an ordinary file");
            lines = Texts.read(file, LARGEST_BYTES).lines().toList();
        } catch (IOException failure) {
            throw new BadInputException("Cannot read the rig file: " + BadInputException.explain(failure), failure);
        }
        List<String> problems = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            settings.take(lines.get(i), file + ", line " + (i + 1)).ifPresent(problems::add);
        }
        // A later format may have settings that this release does not know, so its version is the better message.
        settings.find(RigKey.VERSION, RigSettings::knownVersion);
        if (!problems.isEmpty()) {
            throw new BadInputException(problems.getFirst());
        }
        settings.require(RigKey.VERSION, "A rig file states its format");
        settings.require(RigKey.SOURCE, "A rig file names its source");
        settings.require(RigKey.DEVICE, "A rig file names its device, or says 'virtual'");
        return settings;
    }

    /** Lets a command-line option, if it was given, take the place of the file's setting. */
    public RigSettings override(RigKey key, @Nullable String value, String option) {
        if (value != null) {
            typed.put(key, new Typed(value.strip(), option, false));
        }
        return this;
    }

    <T> Optional<T> find(RigKey key, Function<String, T> parser) {
        Typed setting = typed.get(key);
        if (setting == null) {
            return Optional.empty();
        }
        try {
            BadInputException.require(!setting.value().isEmpty(), key.word() + " has no value");
            return Optional.of(parser.apply(setting.value()));
        } catch (BadInputException bad) {
            String fix = setting.inFile() && key != RigKey.VERSION ? ". Example: " + key.exampleLine() : "";
            throw new BadInputException(setting.place() + ": " + bad.getMessage() + fix, bad);
        }
    }

    boolean fromFile() {
        return file != null;
    }

    void require(RigKey key, String why) {
        BadInputException.require(
                typed.containsKey(key),
                (file == null ? "" : file + ": ") + why + ". Add a line like this to the rig file: "
                        + key.exampleLine());
    }

    /** A path in the rig file starts from that file's folder; one on the command line, from the working folder. */
    Path resolve(RigKey key, String path) {
        Typed setting = typed.get(key);
        try {
            return file != null && setting != null && setting.inFile()
                    ? DurableFiles.folderOf(file).resolve(path)
                    : Path.of(path);
        } catch (InvalidPathException invalid) {
            throw new BadInputException(Texts.quoted(path) + " is not a file name", invalid);
        }
    }

    /** A semicolon both separates a list and, between spaces, begins a comment. */
    private static Optional<String> itemTakenForAComment(RigKey key, String line) {
        Matcher tail = ITEM_AFTER_SEMICOLON.matcher(line.replaceAll("\\h", " "));
        return Set.of(RigKey.EEG, RigKey.MUSCLES_LEFT, RigKey.MUSCLES_RIGHT, RigKey.CLASSES)
                                .contains(key)
                        && tail.lookingAt()
                ? Optional.of(tail.group(1).strip())
                        .filter(item -> item.matches("[\\w.-]+ ?= ?\\S.*")
                                || Electrodes.find(item).isPresent())
                : Optional.empty();
    }

    private Optional<String> take(String whole, String place) {
        String line = COMMENT.matcher(whole.replaceAll("\\h", " ").replaceAll("[\\p{Cf}\\x1A]", ""))
                .replaceFirst("")
                .strip();
        if (line.isEmpty() || line.matches("\\[[^=]*]")) {
            return Optional.empty();
        }
        String[] halves = line.split("[=:]", 2);
        if (halves.length < 2) {
            return Optional.of(place + ": " + Texts.quoted(line)
                    + " is not a setting. Write NAME = VALUE, or begin a comment with #");
        }
        Optional<RigKey> key = RigKey.find(halves[0]);
        if (key.isEmpty()) {
            return Optional.of(place + ": there is no setting " + Texts.quoted(halves[0].strip())
                    + ". The settings are: "
                    + Texts.listed(Stream.of(RigKey.values()).map(RigKey::word).toList()));
        }
        Optional<String> cutOff = itemTakenForAComment(key.get(), whole);
        if (cutOff.isPresent()) {
            return Optional.of(
                    place + ": " + Texts.quoted(cutOff.get())
                            + " follows ' ; ', which begins a comment. Separate a list with commas, or begin the comment with #");
        }
        Matcher quoted = QUOTED.matcher(halves[1].strip());
        Typed earlier = typed.putIfAbsent(
                key.get(), new Typed((quoted.matches() ? quoted.group(1) : halves[1]).strip(), place, true));
        return Optional.ofNullable(earlier)
                .map(first -> place + ": " + key.get().word() + " is already set in " + first.place()
                        + ". Remove one of the two");
    }

    private static long knownVersion(String text) {
        long version = Decimals.parseWhole(text, "The format version", 1, Integer.MAX_VALUE);
        BadInputException.require(
                version <= VERSION,
                "the format version is " + version + ", and this release reads up to " + VERSION
                        + "; install a newer Regrasp");
        return version;
    }
}
