package org.regrasp.signal.recording;

import java.util.List;
import org.regrasp.signal.Samples;

/** Reads any stretch of chosen channels at the recording's highest rate. */
public final class WindowReader {
    private final List<SampleReader> readers;

    public WindowReader(Recording recording, List<String> names) {
        readers = recording.readers(names);
    }

    /** By channel, samples that must all exist. */
    public double[][] read(long first, int count) {
        Samples.requireRoomFor((double) readers.size() * count);
        double[][] values = new double[readers.size()][count];
        for (int channel = 0; channel < values.length; channel++) {
            readers.get(channel).read(first, values[channel], count);
        }
        return values;
    }
}
