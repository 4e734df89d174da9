package org.regrasp.agent.voice;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.regrasp.agent.Threads;
import org.regrasp.signal.DurableFiles;

/** One session's recogniser. All that can wait, for the microphone or for the process, does so on threads of its own. */
final class Listening {
    /** A pipe holds 2 s of sound. Once it has been full for this long, what comes out of it would be too old to obey. */
    private static final Duration LONGEST_STANDSTILL = Duration.ofSeconds(2);

    private static final int BLOCK_BYTES = 1024;
    private static final long WATCH_MILLIS = 50;

    /** Opens sound in {@link Microphone#FORMAT}. */
    interface Sound {
        InputStream open() throws IOException;
    }

    private final Sphinx sphinx;
    private final Sound sound;
    private final List<String> words;
    private final Consumer<String> heard;
    private final Consumer<String> failed;
    private final AtomicBoolean over = new AtomicBoolean();
    private volatile long passedAt;
    private volatile boolean writing;
    private volatile boolean soundEnded;

    /** {@code failed} hears once why it gave up, unless it was stopped first. */
    Listening(Sphinx sphinx, Sound sound, List<String> words, Consumer<String> heard, Consumer<String> failed) {
        this.sphinx = sphinx;
        this.sound = sound;
        this.words = List.copyOf(words);
        this.heard = heard;
        this.failed = failed;
    }

    void start() {
        inBackground("voice", this::run);
    }

    /** Returns at once. */
    void stop() {
        over.set(true);
    }

    private void run() throws IOException, InterruptedException {
        if (!sphinx.present()) {
            throw new IOException("PocketSphinx is not installed (apt install pocketsphinx pocketsphinx-en-us)");
        }
        Path folder = Files.createTempDirectory("regrasp-voice");
        try {
            Process recogniser = sphinx.start(words, folder);
            try (InputStream microphone = sound.open()) {
                passedAt = System.nanoTime();
                inBackground("voice-sound", () -> pass(microphone, recogniser));
                inBackground("voice-words", () -> read(recogniser));
                watch();
            } finally {
                // Process.destroy would also close the pipe, and so wait for a write that may be stuck.
                recogniser.toHandle().destroyForcibly();
            }
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    private void watch() throws InterruptedException {
        while (!over.get()) {
            TimeUnit.MILLISECONDS.sleep(WATCH_MILLIS);
            if (System.nanoTime() - passedAt > LONGEST_STANDSTILL.toNanos()) {
                giveUp(writing ? "the recogniser hangs" : "the microphone gives no sound");
            }
        }
    }

    private void pass(InputStream microphone, Process recogniser) throws IOException {
        byte[] block = new byte[BLOCK_BYTES];
        OutputStream pipe = recogniser.getOutputStream();
        for (int count = microphone.read(block); count > 0 && !over.get(); count = microphone.read(block)) {
            writing = true;
            try {
                pipe.write(block, 0, count);
                pipe.flush();
            } catch (IOException broken) {
                throw new IOException("the recogniser has ended", broken);
            }
            passedAt = System.nanoTime();
            writing = false;
        }
        soundEnded = true;
        pipe.close();
    }

    private void read(Process recogniser) throws IOException {
        try (BufferedReader lines = recogniser.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null && !over.get(); line = lines.readLine()) {
                if (words.contains(line.strip())) {
                    heard.accept(line.strip());
                }
            }
        }
        giveUp(soundEnded ? "the microphone gives no sound" : "the recogniser has ended");
    }

    private void giveUp(String cause) {
        if (!over.getAndSet(true)) {
            failed.accept(cause);
        }
    }

    private interface Job {
        void run() throws IOException, InterruptedException;
    }

    private void inBackground(String name, Job job) {
        Threads.start(name, () -> {
            try {
                job.run();
            } catch (IOException | InterruptedException | RuntimeException failure) {
                giveUp(failure.getMessage() == null ? failure.toString() : failure.getMessage());
            }
        });
    }
}
