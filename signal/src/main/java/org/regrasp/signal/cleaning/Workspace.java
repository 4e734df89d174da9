package org.regrasp.signal.cleaning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Samples;
import org.regrasp.signal.filter.ZeroPhase;
import org.regrasp.signal.recording.Channel;
import org.regrasp.signal.recording.Resampler;
import org.regrasp.signal.recording.Timeline;

/**
 * The channels as the steps so far have left them, EEG first, and what those steps found. They are read from the source
 * until a step changes them, and from a scratch file after that.
 */
final class Workspace implements AutoCloseable {
    static final int BLOCK = 2048;

    final Rejections rejections = new Rejections();
    final List<String> notes = new ArrayList<>();
    final List<Component> components = new ArrayList<>();

    private final int eegCount;
    private final Timeline timeline;
    private final Path folder;
    private List<Channel> channels;
    private @Nullable ScratchFile scratch;

    @FunctionalInterface
    interface BlockVisitor {
        /** The block is [channel][sample], and starts at sample {@code first}. */
        void visit(long first, double[][] block);
    }

    Workspace(List<Channel> channels, int eegCount, Timeline timeline, Path folder) {
        this.channels = channels;
        this.eegCount = eegCount;
        this.timeline = timeline;
        this.folder = folder;
    }

    long[] edges() {
        return timeline.edges(rate(), samples());
    }

    List<Channel> channels() {
        return channels;
    }

    List<Channel> eeg() {
        return channels.subList(0, eegCount);
    }

    double rate() {
        return channels.getFirst().rate();
    }

    long samples() {
        return channels.getFirst().samples();
    }

    boolean isRejected(long from, long to) {
        return rejections.overlap(from / rate(), to / rate());
    }

    double[][] readEeg(long first, int count) {
        double[][] block = new double[eegCount][count];
        for (int channel = 0; channel < eegCount; channel++) {
            channels.get(channel).reader().read(first, block[channel], count);
        }
        return block;
    }

    void scanEeg(DoubleConsumer progress, BlockVisitor visitor) {
        for (long first = 0; first < samples(); first += BLOCK) {
            progress.accept((double) first / samples());
            visitor.visit(first, readEeg(first, (int) Math.min(BLOCK, samples() - first)));
        }
    }

    void changeEeg(DoubleConsumer progress, UnaryOperator<double[][]> change) throws IOException {
        ScratchFile file = writable(Progress.part(progress, 0, 2));
        scanEeg(Progress.part(progress, 1, 2), (first, block) -> {
            double[][] changed = change.apply(block);
            for (int channel = 0; channel < eegCount; channel++) {
                file.write(channel, first, changed[channel], changed[channel].length);
            }
        });
    }

    void filter(int fromChannel, int toChannel, ZeroPhase filter, DoubleConsumer progress) throws IOException {
        ScratchFile file = writable(Progress.part(progress, 0, 2));
        long[] edges = edges();
        for (int channel = fromChannel; channel < toChannel; channel++) {
            Progress.part(progress, 1, 2).accept((double) (channel - fromChannel) / (toChannel - fromChannel));
            try (ScratchFile.Paged trace = file.new Paged(channel)) {
                for (int segment = 0; segment + 1 < edges.length; segment++) {
                    filter.filter(trace, edges[segment], edges[segment + 1]);
                }
            }
        }
    }

    void resample(double rate, DoubleConsumer progress) throws IOException {
        Resampler resampler = new Resampler(rate(), rate);
        long samples = Samples.of(samples() / rate(), rate);
        channels = channels.stream()
                .map(channel -> resampler.resampled(channel, timeline, samples))
                .toList();
        store(progress);
    }

    @Override
    public void close() {
        if (scratch != null) {
            scratch.close();
        }
    }

    private ScratchFile writable(DoubleConsumer progress) throws IOException {
        return scratch == null ? store(progress) : scratch;
    }

    /** Copies all channels block by block, since most formats store them interleaved. */
    private ScratchFile store(DoubleConsumer progress) throws IOException {
        ScratchFile file = new ScratchFile(folder, samples());
        try (ScratchFile _ = scratch) {
            scratch = file;
            double[] block = new double[BLOCK];
            for (long first = 0; first < samples(); first += BLOCK) {
                progress.accept((double) first / samples());
                int count = (int) Math.min(BLOCK, samples() - first);
                for (int channel = 0; channel < channels.size(); channel++) {
                    channels.get(channel).reader().read(first, block, count);
                    file.write(channel, first, block, count);
                }
            }
        }
        channels = IntStream.range(0, channels.size())
                .mapToObj(index -> new Channel(
                        channels.get(index).name(),
                        channels.get(index).unit(),
                        rate(),
                        samples(),
                        (first, into, count) -> file.read(index, first, into, count)))
                .toList();
        return file;
    }
}
