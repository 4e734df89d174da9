package org.regrasp.signal.recording;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.regrasp.signal.Samples;

/** Where a recording was interrupted, and how its clock maps onto the samples that it stores. */
public record Timeline(List<Segment> segments) {
    public static final Timeline CONTINUOUS = new Timeline(List.of(new Segment(0, 0)));

    /** An unbroken stretch, which begins at {@code clockSeconds} and after {@code storedSeconds} of samples. */
    public record Segment(double clockSeconds, double storedSeconds) {}

    public Timeline {
        segments = List.copyOf(segments);
    }

    /** The first sample after each interruption, ascending. */
    public long[] gaps(double rate) {
        return segments.stream()
                .skip(1)
                .mapToLong(segment -> Samples.of(segment.storedSeconds(), rate))
                .toArray();
    }

    /** The first sample of each unbroken segment, and then the number of samples. */
    public long[] edges(double rate, long samples) {
        LongStream gaps = Arrays.stream(gaps(rate)).map(gap -> Math.clamp(gap, 0, samples));
        return LongStream.concat(LongStream.of(0, samples), gaps).sorted().toArray();
    }

    /** The clock's time for the sample that follows {@code storedSeconds} of samples. */
    public double clockSeconds(double storedSeconds, double rate) {
        Segment segment = segments.get(lastBefore(storedSeconds + 0.5 / rate, Segment::storedSeconds));
        return segment.clockSeconds() + (storedSeconds - segment.storedSeconds());
    }

    /** Adds interruptions of unknown length, each after so many seconds of samples. The clock stands still in them. */
    public Timeline withPauses(List<Double> storedSeconds, double rate) {
        if (storedSeconds.isEmpty()) {
            return this;
        }
        SortedMap<Long, Segment> bySample = new TreeMap<>();
        segments.forEach(segment -> bySample.put(Samples.of(segment.storedSeconds(), rate), segment));
        for (double stored : storedSeconds) {
            bySample.putIfAbsent(Samples.of(stored, rate), new Segment(clockSeconds(stored, rate), stored));
        }
        return new Timeline(List.copyOf(bySample.values()));
    }

    public OptionalLong sampleAt(double seconds, double rate) {
        int index = lastBefore(seconds + 0.5 / rate, Segment::clockSeconds);
        Segment segment = segments.get(index);
        long sample = Samples.of(segment.storedSeconds() + (seconds - segment.clockSeconds()), rate);
        boolean inGap = index + 1 < segments.size()
                && sample >= Samples.of(segments.get(index + 1).storedSeconds(), rate);
        return inGap ? OptionalLong.empty() : OptionalLong.of(sample);
    }

    private int lastBefore(double seconds, ToDoubleFunction<Segment> start) {
        int found =
                Collections.binarySearch(segments, new Segment(seconds, seconds), Comparator.comparingDouble(start));
        return Math.max(0, found >= 0 ? found : -found - 2);
    }
}
