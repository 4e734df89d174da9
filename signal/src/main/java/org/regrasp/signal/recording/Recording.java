package org.regrasp.signal.recording;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;

/** An open recording. Samples stay in the file until they are asked for, so it must be closed. */
public final class Recording implements AutoCloseable {
    public static final double HIGHEST_RATE = 100_000;
    public static final int MOST_EVENTS = 1_000_000;

    private final String format;
    private final List<Channel> channels;
    private final List<Event> events;
    private final Timeline timeline;
    private final List<String> warnings;
    private final Runnable release;
    private final AtomicBoolean closed = new AtomicBoolean();

    public Recording(
            String format,
            List<Channel> channels,
            List<Event> events,
            Timeline timeline,
            List<String> warnings,
            Runnable release) {
        this.format = format;
        this.channels = List.copyOf(channels);
        this.events = events.stream()
                .sorted(Comparator.comparingDouble(Event::seconds))
                .toList();
        this.timeline = timeline;
        this.warnings = List.copyOf(warnings);
        this.release = release;
    }

    public String format() {
        return format;
    }

    public List<Channel> channels() {
        return channels;
    }

    public List<String> channelNames() {
        return channels.stream().map(Channel::name).toList();
    }

    public List<Event> events() {
        return events;
    }

    public Timeline timeline() {
        return timeline;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** The highest rate of any channel. Analyses bring every channel to it. */
    public double rate() {
        return fastestChannel().rate();
    }

    /** The length at {@link #rate()}. */
    public long samples() {
        return fastestChannel().samples();
    }

    /** Whether the samples from {@code first} up to {@code end}, at {@link #rate()}, all exist and follow on from each other. */
    public boolean holdsUnbroken(long first, long end) {
        return first >= 0
                && end <= samples()
                && Arrays.stream(timeline.gaps(rate())).noneMatch(gap -> gap > first && gap < end);
    }

    public Channel channel(String name) {
        requireSignal();
        return channels.get(ChannelNames.indexOf(channelNames(), name));
    }

    /** The events that carry one of the labels, in order of time, each under the label as it was asked for. */
    public List<Cue> cues(List<String> labels) {
        double rate = rate();
        Map<String, String> askedAs = new HashMap<>();
        for (String label : labels) {
            BadInputException.require(
                    askedAs.put(storedLabel(label), label) == null, "Cue " + Texts.quoted(label) + " is named twice");
        }
        return events.stream()
                .filter(event -> askedAs.containsKey(event.label()))
                .map(event -> new Cue(
                        event.seconds(),
                        requireNonNull(askedAs.get(event.label())),
                        timeline.sampleAt(event.seconds(), rate)))
                .toList();
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            release.run();
        }
    }

    /** Channels of this recording, each brought to {@link #rate()}. */
    public List<Channel> atOneRate(List<Channel> chosen) {
        double rate = rate();
        Map<Double, Resampler> byRate = new HashMap<>();
        return chosen.stream()
                .map(channel -> channel.rate() == rate
                        ? channel
                        : byRate.computeIfAbsent(channel.rate(), own -> new Resampler(own, rate))
                                .resampled(channel, timeline, samples()))
                .toList();
    }

    List<SampleReader> readers(List<String> names) {
        return atOneRate(names.stream().map(this::channel).toList()).stream()
                .map(Channel::reader)
                .toList();
    }

    private String storedLabel(String typed) {
        List<String> all = events.stream().map(Event::label).distinct().toList();
        if (all.contains(typed)) {
            return typed;
        }
        List<String> alike = events.stream()
                .filter(event -> event.resembles(typed))
                .map(Event::label)
                .distinct()
                .toList();
        if (alike.size() > 1) {
            throw new BadInputException("Cue " + Texts.quoted(typed) + " could mean any of: " + Texts.listed(alike));
        }
        if (alike.isEmpty()) {
            throw new BadInputException("No event is labelled " + Texts.quoted(typed) + ". "
                    + (all.isEmpty() ? "The recording has no events." : "The labels are: " + Texts.listed(all)));
        }
        return alike.getFirst();
    }

    private Channel fastestChannel() {
        requireSignal();
        return Collections.max(channels, Comparator.comparingDouble(Channel::rate));
    }

    private void requireSignal() {
        BadInputException.require(!channels.isEmpty(), "The recording holds no signal, only annotations");
    }
}
