package org.regrasp.signal.filter;

import java.util.List;

/** One filter run over several channels side by side, in transposed direct form II. */
public final class FilterBank {
    /** Blocks are fastest in a bank of this many channels. */
    public static final int LANES = 4;

    private final Section[] sections;
    private final int channels;
    private final double[][] first;
    private final double[][] second;

    public FilterBank(List<Section> sections, int channels) {
        this.sections = sections.toArray(Section[]::new);
        this.channels = channels;
        first = new double[sections.size()][channels];
        second = new double[sections.size()][channels];
    }

    /** Replaces each value of the frame by its filtered value. */
    public void filter(double[] frame) {
        filterFrame(frame, 0);
    }

    /**
     * Filters the first {@code count} frames of {@code in}, which lie one after another, into {@code out} from its frame
     * number {@code start} on. The result is that of filtering them one by one, to the bit. The arrays may be the same
     * if {@code start} is 0.
     */
    public void filter(double[] in, double[] out, int start, int count) {
        if (channels == LANES && VectorUnit.takes(count, LANES * sections.length)) {
            filterInLanes(in, out, start, count);
        } else {
            System.arraycopy(in, 0, out, start * channels, count * channels);
            if (channels == LANES && count > 1) {
                for (int s = 0; s < sections.length; s++) {
                    filterQuad(sections[s], first[s], second[s], out, start * LANES, (start + count) * LANES);
                }
            } else {
                for (int frame = start; frame < start + count; frame++) {
                    filterFrame(out, frame * channels);
                }
            }
        }
    }

    void filterInLanes(double[] in, double[] out, int start, int count) {
        VectorCascade.filter(sections, first, second, in, out, start * LANES, count * LANES);
    }

    /** Without vectors, a block is still fastest with the state of all four channels in local variables. */
    private static void filterQuad(
            Section section, double[] first, double[] second, double[] frames, int from, int to) {
        double b0 = section.b0();
        double b1 = section.b1();
        double b2 = section.b2();
        double a1 = section.a1();
        double a2 = section.a2();
        double z1p = first[0];
        double z2p = second[0];
        double z1q = first[1];
        double z2q = second[1];
        double z1r = first[2];
        double z2r = second[2];
        double z1s = first[3];
        double z2s = second[3];
        for (int i = from; i < to; i += LANES) {
            double p = b0 * frames[i] + z1p;
            z1p = b1 * frames[i] - a1 * p + z2p;
            z2p = b2 * frames[i] - a2 * p;
            frames[i] = p;
            double q = b0 * frames[i + 1] + z1q;
            z1q = b1 * frames[i + 1] - a1 * q + z2q;
            z2q = b2 * frames[i + 1] - a2 * q;
            frames[i + 1] = q;
            double r = b0 * frames[i + 2] + z1r;
            z1r = b1 * frames[i + 2] - a1 * r + z2r;
            z2r = b2 * frames[i + 2] - a2 * r;
            frames[i + 2] = r;
            double s = b0 * frames[i + 3] + z1s;
            z1s = b1 * frames[i + 3] - a1 * s + z2s;
            z2s = b2 * frames[i + 3] - a2 * s;
            frames[i + 3] = s;
        }
        first[0] = z1p;
        second[0] = z2p;
        first[1] = z1q;
        second[1] = z2q;
        first[2] = z1r;
        second[2] = z2r;
        first[3] = z1s;
        second[3] = z2s;
    }

    private void filterFrame(double[] frames, int offset) {
        for (int s = 0; s < sections.length; s++) {
            Section section = sections[s];
            double[] z1 = first[s];
            double[] z2 = second[s];
            for (int channel = 0; channel < z1.length; channel++) {
                double in = frames[offset + channel];
                double out = section.b0() * in + z1[channel];
                z1[channel] = section.b1() * in - section.a1() * out + z2[channel];
                z2[channel] = section.b2() * in - section.a2() * out;
                frames[offset + channel] = out;
            }
        }
    }
}
