package org.regrasp.signal.recording;

import java.util.List;

/** Walks chosen channels of a recording side by side at its highest rate. A frame is one sample of each. */
public final class FrameReader {
    public static final int USUAL_BLOCK = 1024;

    private final SampleReader[] readers;
    private final double[][] block;
    private final long length;
    private final long[] gaps;
    private long position;
    private int nextGap;
    private int inBlock;
    private int blockLength;

    @FunctionalInterface
    public interface BlockTaker {
        /** Takes {@code length} samples of each channel, from {@code start} on. The arrays are reused, and must not be changed. */
        void take(double[][] channels, int start, int length);
    }

    public FrameReader(Recording recording, List<String> names, int blockSize) {
        readers = recording.readers(names).toArray(SampleReader[]::new);
        block = new double[readers.length][blockSize];
        length = recording.samples();
        gaps = recording.timeline().gaps(recording.rate());
    }

    public boolean hasNext() {
        return position < length;
    }

    /** Whether the recording was interrupted just before the frame that comes next. */
    public boolean nextFollowsGap() {
        while (nextGap < gaps.length && gaps[nextGap] < position) {
            nextGap++;
        }
        return nextGap < gaps.length && gaps[nextGap] == position;
    }

    public void next(double[] frame) {
        fillIfUsedUp();
        for (int channel = 0; channel < readers.length; channel++) {
            frame[channel] = block[channel][inBlock];
        }
        inBlock++;
        position++;
    }

    /** Hands over the next frames: at least one, no more than {@code most}, and with no gap between them. */
    public void nextBlock(int most, BlockTaker taker) {
        if (most < 1 || !hasNext()) {
            throw new IllegalStateException("Cannot take " + most + " frames at frame " + position + " of " + length);
        }
        fillIfUsedUp();
        int start = inBlock;
        int taken = (int) Math.min(Math.min(most, blockLength - start), framesBeforeGap());
        inBlock += taken;
        position += taken;
        taker.take(block, start, taken);
    }

    private long framesBeforeGap() {
        while (nextGap < gaps.length && gaps[nextGap] <= position) {
            nextGap++;
        }
        return (nextGap < gaps.length ? gaps[nextGap] : length) - position;
    }

    private void fillIfUsedUp() {
        if (inBlock == blockLength) {
            blockLength = (int) Math.min(block[0].length, length - position);
            inBlock = 0;
            for (int channel = 0; channel < readers.length; channel++) {
                readers[channel].read(position, block[channel], blockLength);
            }
        }
    }
}
