package org.regrasp.backend.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.TooLargeException;
import org.regrasp.backend.recording.RecordingStore;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.DurableFiles;
import org.regrasp.signal.exchange.RunArchive;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Holds the files of uploads while they are being matched. They may name the person, so they are kept briefly and never backed up. */
@Component
class Drafts {
    static final int MOST_FILES = 60;
    private static final Duration ABANDONED_AFTER = Duration.ofHours(1);
    private static final int LONGEST_NAME_BYTES = 200;

    private final Path root;

    Drafts(RecordingStore store) throws IOException {
        root = store.scratchFolder("drafts");
    }

    /** Only its own uploader can reach a draft, and only for the participant it was begun for. */
    Path folder(Actor actor, Subject subject, UUID draft) throws IOException {
        Path folder = DurableFiles.privateFolder(root.resolve(actor.id() + "-" + subject.id() + "-" + draft));
        Files.setLastModifiedTime(folder, FileTime.from(Instant.now()));
        return folder;
    }

    void add(Path folder, String typedName, InputStream content, long largestBytes) throws IOException {
        String name = typedName
                .replaceFirst("(?s)^.*[/\\\\]", "")
                .replaceAll("[\\p{Cc}:*?\"<>|]", "_")
                .strip();
        BadInputException.require(
                !name.matches("\\.*") && name.getBytes(UTF_8).length <= LONGEST_NAME_BYTES,
                "The file's name cannot be used; give it a short, plain one.");
        Path file = fileIn(folder, name);
        List<Path> others = DurableFiles.list(folder).stream()
                .filter(other -> !other.equals(file))
                .toList();
        BadInputException.require(others.size() < MOST_FILES, "One upload has at most " + MOST_FILES + " files.");
        long room = largestBytes
                - others.stream().mapToLong(other -> other.toFile().length()).sum();
        // Named after its draft, which it keeps from being swept away during a slow upload.
        Path arriving = Files.createTempFile(root, folder.getFileName().toString(), null);
        try {
            try (OutputStream out = Files.newOutputStream(arriving)) {
                if (!RunArchive.copyAtMost(content, out, room)) {
                    throw new TooLargeException("The upload", largestBytes);
                }
            }
            Files.move(arriving, file, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(arriving);
        }
    }

    @Scheduled(fixedDelay = 10, timeUnit = TimeUnit.MINUTES)
    void deleteAbandoned() throws IOException {
        long oldest = Instant.now().minus(ABANDONED_AFTER).toEpochMilli();
        List<Path> entries = DurableFiles.list(root);
        List<String> inUse = entries.stream()
                .filter(entry -> entry.toFile().lastModified() >= oldest)
                .map(Path::toString)
                .toList();
        for (Path draft : entries) {
            if (inUse.stream().noneMatch(name -> name.startsWith(draft.toString()))) {
                DurableFiles.deleteTree(draft);
            }
        }
    }

    /** A server whose locale is plain ASCII cannot name other files. */
    private static Path fileIn(Path folder, String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException unspellable) {
            return folder.resolve(name.codePoints()
                    .mapToObj(c -> c < 0x80 ? Character.toString(c) : Integer.toHexString(c))
                    .collect(Collectors.joining()));
        }
    }
}
