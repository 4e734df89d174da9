package org.regrasp.backend.recording;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.regrasp.backend.common.Turns;
import org.regrasp.signal.DurableFiles;
import org.regrasp.signal.exchange.RunArchive;

/** One file for each upload. Bytes go to their own offset, so a dead connection that lingers does not hold up the one that resumes it. */
final class PartialFiles implements PartialUploads {
    private final Turns writing = Turns.onHalfTheProcessors();
    private final Path folder;

    PartialFiles(Path folder) throws IOException {
        this.folder = DurableFiles.privateFolder(folder);
    }

    @Override
    public long received(String name) {
        return partial(name).toFile().length();
    }

    @Override
    public boolean add(String name, long offset, long length, InputStream rest, Path whole) throws IOException {
        boolean fits;
        try (FileChannel file = FileChannel.open(
                partial(name), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            fits = RunArchive.copyAtMost(
                    rest, writing.writingTo(Channels.newOutputStream(file.position(offset))), length - offset);
            if (fits && file.size() < length) {
                throw PartialUploads.lacking(file.size(), length);
            }
            // From the open file: by now its name may be that of another connection's, which has only begun.
            try (OutputStream copy = writing.writingTo(Files.newOutputStream(whole))) {
                Channels.newInputStream(file.position(0)).transferTo(copy);
            }
        }
        Files.deleteIfExists(partial(name));
        return fits;
    }

    @Override
    public void forgetUntouchedSince(Instant moment) throws IOException {
        for (Path partial : DurableFiles.list(folder)) {
            if (partial.toFile().lastModified() < moment.toEpochMilli()) {
                Files.deleteIfExists(partial);
            }
        }
    }

    private Path partial(String name) {
        return folder.resolve(name + ".part");
    }
}
