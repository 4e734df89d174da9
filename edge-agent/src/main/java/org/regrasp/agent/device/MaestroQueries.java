package org.regrasp.agent.device;

import java.io.IOException;
import org.regrasp.agent.serial.SerialLink;

/** Questions to a device, each answered with no framing: by two bytes from a board, or one from a robot. */
final class MaestroQueries {
    private static final long PATIENCE_NANOS = 500_000_000;

    private final SerialLink link;

    MaestroQueries(SerialLink link) {
        this.link = link;
    }

    /** Throws away replies left over from an earlier connection, which would shift all later ones. */
    void drain() throws IOException {
        byte[] stale = new byte[256];
        for (int round = 0; link.read(stale) > 0; round++) {
            if (round > 10) {
                throw new IOException("the device keeps sending unasked, so it is not the one that the rig names");
            }
        }
    }

    int ask(byte[] question) throws IOException {
        link.write(question);
        return reply();
    }

    int reply() throws IOException {
        return nextByte() | nextByte() << 8;
    }

    int nextByte() throws IOException {
        byte[] one = new byte[1];
        long asked = System.nanoTime();
        boolean overdue = false;
        // One more read after the deadline, in case it was this process that stood still.
        while (link.read(one) == 0) {
            if (overdue) {
                throw new IOException("it does not answer");
            }
            overdue = System.nanoTime() - asked > PATIENCE_NANOS;
        }
        return one[0] & 0xFF;
    }
}
