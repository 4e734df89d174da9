package org.regrasp.signal.format;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.regrasp.signal.recording.SampleReader;

/**
 * Where one channel's numbers lie: from byte {@code start} on, {@code perRecord} in a row, again every
 * {@code recordBytes}. Multiplexed data has one sample to a record.
 */
record StoredSignal(MemorySegment data, Encoding encoding, long start, int perRecord, long recordBytes) {

    double get(long sample) {
        return encoding.get(data, place(sample));
    }

    StoredSignal as(Encoding other) {
        return new StoredSignal(data, other, start, perRecord, recordBytes);
    }

    SampleReader scaled(double gain, double offset) {
        if (perRecord == 1) {
            return (first, into, count) -> fill(start + first * recordBytes, recordBytes, into, 0, count, gain, offset);
        }
        return (first, into, count) -> {
            for (int done = 0; done < count; ) {
                int stretch = (int) Math.min(count - done, perRecord - (first + done) % perRecord);
                fill(place(first + done), encoding.bytes, into, done, stretch, gain, offset);
                done += stretch;
            }
        };
    }

    private long place(long sample) {
        return start + sample / perRecord * recordBytes + sample % perRecord * encoding.bytes;
    }

    /** EDF and the station's own runs are what the server reads, so each has a loop with no choice in it. */
    private void fill(long at, long step, double[] into, int from, int count, double gain, double offset) {
        if (encoding == Encoding.IEEE_FLOAT_32 && count > 0 && step * count <= Integer.MAX_VALUE) {
            // Until C2 has compiled the loop, a buffer gives its floats in half the time that a segment takes.
            ByteBuffer bytes = data.asSlice(at, step * (count - 1) + Float.BYTES)
                    .asByteBuffer()
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0, place = 0; i < count; i++, place += (int) step) {
                into[from + i] = bytes.getFloat(place) * gain + offset;
            }
        } else if (encoding == Encoding.INT_16 && step == Short.BYTES) {
            for (int i = 0; i < count; i++) {
                into[from + i] = data.get(Bytes.SHORT, at + 2L * i) * gain + offset;
            }
        } else {
            for (int i = 0; i < count; i++, at += step) {
                into[from + i] = encoding.get(data, at) * gain + offset;
            }
        }
    }
}
