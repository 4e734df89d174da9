package org.regrasp.signal.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;

/** A run folder as the one ZIP file that is uploaded and stored. */
public final class RunArchive {
    public static final String MEDIA_TYPE = "application/zip";
    public static final long LARGEST_BYTES = 512L << 20;
    private static final long LARGEST_SIGNAL_BYTES = 1024L << 20;
    private static final List<String> FILES =
            List.of(RunFolder.RECORD, RunFolder.HEADER, RunFolder.MARKERS, RunFolder.DATA);
    /** A fixed time makes the same run give the same bytes, so packing again after a crash is harmless. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private RunArchive() {}

    /** Refuses beforehand a run that could be recorded and then never uploaded. */
    public static void requireRoomFor(double seconds, double rate, int channels) {
        long bytes = (long) (seconds * rate * channels * Float.BYTES);
        BadInputException.require(
                bytes <= LARGEST_BYTES,
                "A run could record " + Texts.size(bytes) + ", and the server takes " + Texts.size(LARGEST_BYTES)
                        + ". Lower the amplifier's rate, record fewer channels, or shorten the runs in the study's set-up.");
    }

    public static void pack(RunFolder folder, Path archive) throws IOException {
        try (ZipOutputStream zip =
                new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive), 1 << 16))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (String name : FILES) {
                ZipEntry entry = new ZipEntry(name);
                entry.setTimeLocal(ENTRY_TIME);
                zip.putNextEntry(entry);
                Files.copy(folder.path().resolve(name), zip);
            }
        }
    }

    /** Unpacks into an empty folder. Anything but the four files of a run is refused. */
    public static RunFolder unpack(Path archive, Path folder) throws IOException {
        return unpack(archive, folder, LARGEST_SIGNAL_BYTES);
    }

    public static RunFolder unpack(Path archive, Path folder, long largestSignalBytes) throws IOException {
        Set<String> missing = new TreeSet<>(FILES);
        try (ZipInputStream zip =
                new ZipInputStream(new BufferedInputStream(Files.newInputStream(archive), 1 << 16), ISO_8859_1)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = entry.getName();
                BadInputException.require(
                        missing.remove(name), "The upload holds " + Texts.quoted(name) + ", which is no part of a run");
                try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
                    long limit = name.equals(RunFolder.DATA) ? largestSignalBytes : RunFolder.LARGEST_TEXT_BYTES;
                    BadInputException.require(
                            copyAtMost(zip, out, limit),
                            name + " unpacks to more than the limit of " + Texts.size(limit));
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException damage) {
            throw new BadInputException("The upload is a damaged ZIP file: " + damage.getMessage(), damage);
        }
        BadInputException.require(missing.isEmpty(), "The upload is not a run: it lacks " + Texts.listed(missing));
        return new RunFolder(folder);
    }

    /** Unpacks only the record of an archive that has been unpacked whole before, which is quick however long the signal. */
    public static RunFolder unpackRecord(Path archive, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile(), ISO_8859_1);
                InputStream record = zip.getInputStream(zip.getEntry(RunFolder.RECORD))) {
            Files.copy(record, folder.resolve(RunFolder.RECORD));
        }
        return new RunFolder(folder);
    }

    /** Copies the whole stream and gives true, or stops as soon as it proves longer than the limit. */
    public static boolean copyAtMost(InputStream in, OutputStream out, long limit) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            total += read;
            if (total > limit) {
                return false;
            }
            out.write(buffer, 0, read);
        }
        return true;
    }
}
