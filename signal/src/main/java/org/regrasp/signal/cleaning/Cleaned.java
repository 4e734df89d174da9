package org.regrasp.signal.cleaning;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.recording.Channel;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.scalp.Electrodes;

/** Chosen channels of a recording after a list of steps. The source must stay open for as long as this is. */
public final class Cleaned implements AutoCloseable {
    private final Workspace workspace;
    private final Plan plan;
    private final Recording recording;
    private final List<Rejection> rejections;

    private Cleaned(Recording source, Workspace workspace, Plan plan) {
        this.workspace = workspace;
        this.plan = plan;
        recording = new Recording(
                source.format(),
                workspace.channels(),
                source.events(),
                source.timeline(),
                source.warnings(),
                workspace::close);
        rejections = workspace.rejections.toList();
    }

    /** Runs the steps in order. Progress rises from 0 to 1, and may throw to stop the work. */
    public static Cleaned of(
            Recording source,
            List<String> eeg,
            List<String> emg,
            List<Step> steps,
            Path scratchFolder,
            DoubleConsumer progress)
            throws IOException {
        List<Channel> chosen = choose(source, eeg, emg);
        Workspace workspace = new Workspace(source.atOneRate(chosen), eeg.size(), source.timeline(), scratchFolder);
        boolean finished = false;
        try {
            noteSlowChannels(chosen, workspace);
            Plan plan = new Plan(chosen, workspace, steps);
            plan.run(progress);
            noteRejected(workspace);
            progress.accept(1);
            finished = true;
            return new Cleaned(source, workspace, plan);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        } finally {
            if (!finished) {
                workspace.close();
            }
        }
    }

    /** The EEG and then the EMG channels, under the names by which they were asked for. */
    public Recording recording() {
        return recording;
    }

    /** In order of time; none touches another. */
    public List<Rejection> rejections() {
        return rejections;
    }

    public List<String> notes() {
        return List.copyOf(workspace.notes);
    }

    /** Empty without an ICA step. */
    public List<Component> components() {
        return List.copyOf(workspace.components);
    }

    /** The lowest rate that the channel has had. It holds nothing above half of that, whatever its rate is now. */
    public double lowestRate(String channel) {
        return plan.lowestRate(ChannelNames.indexOf(recording.channelNames(), channel));
    }

    /** Frees the scratch file and leaves the source open. */
    @Override
    public void close() {
        workspace.close();
    }

    private static List<Channel> choose(Recording source, List<String> eeg, List<String> emg) {
        List<String> names = Stream.concat(eeg.stream(), emg.stream()).toList();
        BadInputException.require(!names.isEmpty(), "Name at least one EEG or EMG channel");
        ChannelNames.requireDistinct(names);
        ChannelNames.requireDistinct(Electrodes.spelt(eeg));
        return names.stream()
                .map(name -> {
                    Channel channel = source.channel(name);
                    return new Channel(name, channel.unit(), channel.rate(), channel.samples(), channel.reader());
                })
                .toList();
    }

    private static void noteSlowChannels(List<Channel> channels, Workspace workspace) {
        List<String> slow = channels.stream()
                .filter(channel -> channel.rate() < workspace.rate())
                .map(Channel::name)
                .toList();
        if (!slow.isEmpty()) {
            workspace.notes.add("Recorded at a lower rate and brought up to " + Decimals.plain(workspace.rate())
                    + " Hz, which adds no higher frequencies: " + Texts.listed(slow));
        }
    }

    private static void noteRejected(Workspace workspace) {
        double rejected = workspace.rejections.seconds();
        double whole = workspace.samples() / workspace.rate();
        if (rejected > 0) {
            workspace.notes.add("Rejected " + Decimals.fixed(rejected, 2) + " s of " + Decimals.fixed(whole, 0) + " s ("
                    + Decimals.percent(rejected / whole) + ")");
        }
    }
}
