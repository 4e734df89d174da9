package org.regrasp.agent.serial;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntSupplier;
import org.regrasp.agent.NativeFunction;

/**
 * The device's end of a real serial port with no hardware behind it. A program opens {@link #portName} as it would any
 * port. Linux and macOS only.
 */
public final class PseudoTerminal implements SerialLink {
    private static final boolean MAC = System.getProperty("os.name").startsWith("Mac");
    private static final int READ_WRITE = 2;
    private static final int NOT_CONTROLLING = MAC ? 0x20000 : 0x100;
    private static final int NON_BLOCKING = MAC ? 0x4 : 0x800;
    private static final int OUTPUT_OFF = MAC ? 1 : 0;
    private static final int OUTPUT_ON = OUTPUT_OFF + 1;
    private static final short READABLE = 1;
    private static final int READ_WAIT_MILLIS = 100;
    private static final int BUFFER_BYTES = 4096;

    private final ReadWriteLock closing = new ReentrantReadWriteLock();
    private final MemorySegment incoming = Arena.ofAuto().allocate(BUFFER_BYTES);
    private final MemorySegment watched = Arena.ofAuto().allocate(ValueLayout.JAVA_INT, 2);
    private final int deviceEnd;
    private final int portEnd;
    private final String portName;
    private boolean closed;

    public PseudoTerminal() throws IOException {
        if (System.getProperty("os.name").startsWith("Windows")) {
            throw new IOException("Windows has no pseudo-terminals; use Linux or macOS for this");
        }
        deviceEnd = succeed(C.OPEN_PT, READ_WRITE | NOT_CONTROLLING | NON_BLOCKING);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment name = arena.allocate(BUFFER_BYTES);
            succeed(C.GRANT, deviceEnd);
            succeed(C.UNLOCK, deviceEnd);
            succeed(C.NAME, deviceEnd, name, name.byteSize());
            portName = name.getString(0);
            // Holding the port open keeps the line up between its users, and raw mode keeps it from echoing meanwhile.
            portEnd = succeed(C.OPEN, name, READ_WRITE | NOT_CONTROLLING);
            MemorySegment settings = arena.allocate(BUFFER_BYTES, Long.BYTES);
            succeed(C.GET_SETTINGS, portEnd, settings);
            C.MAKE_RAW.call(settings);
            succeed(C.SET_SETTINGS, portEnd, 0, settings);
        } catch (IOException failure) {
            C.CLOSE.call(deviceEnd);
            throw failure;
        }
        watched.set(ValueLayout.JAVA_INT, 0, deviceEnd);
        watched.set(ValueLayout.JAVA_SHORT, Integer.BYTES, READABLE);
    }

    /** Once this is closed the system gives the name to the next pseudo-terminal, so nothing may open it again. */
    public String portName() {
        return portName;
    }

    /** As on a real line, bytes that find the port's buffer full are lost. */
    @Override
    public void write(byte[] bytes) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment outgoing = arena.allocateFrom(ValueLayout.JAVA_BYTE, bytes);
            whileOpen(() -> C.WRITE.callForInt(deviceEnd, outgoing, outgoing.byteSize()));
        }
    }

    @Override
    public int read(byte[] into) throws IOException {
        int count = whileOpen(() -> C.POLL.callForInt(watched, 1L, READ_WAIT_MILLIS) > 0
                ? Math.max(0, C.READ.callForInt(deviceEnd, incoming, (long) Math.min(into.length, BUFFER_BYTES)))
                : 0);
        MemorySegment.copy(incoming, ValueLayout.JAVA_BYTE, 0, into, 0, count);
        return count;
    }

    /** While held, a write to the port does not return, as when a USB device stops taking data. */
    public void holdWrites(boolean held) throws IOException {
        if (whileOpen(() -> C.FLOW.callForInt(portEnd, held ? OUTPUT_OFF : OUTPUT_ON)) != 0) {
            throw new IOException("the flow on " + portName + " cannot be changed");
        }
    }

    /** To the port's user, this is a pulled cable. */
    @Override
    public void close() {
        closing.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                C.CLOSE.call(deviceEnd);
                C.CLOSE.call(portEnd);
            }
        } finally {
            closing.writeLock().unlock();
        }
    }

    /** The number of a closed file is soon another file's, so no call may overlap the closing. */
    private int whileOpen(IntSupplier call) throws IOException {
        closing.readLock().lock();
        try {
            if (closed) {
                throw new ClosedChannelException();
            }
            return call.getAsInt();
        } finally {
            closing.readLock().unlock();
        }
    }

    private static int succeed(NativeFunction function, Object... arguments) throws IOException {
        int result = function.callForInt(arguments);
        if (result < 0) {
            throw new IOException("no pseudo-terminal could be made: " + function.name() + " failed");
        }
        return result;
    }

    /** The C library, looked up on first use. */
    private static final class C {
        private static final ValueLayout INT = ValueLayout.JAVA_INT;
        private static final ValueLayout SIZE = ValueLayout.JAVA_LONG;
        private static final ValueLayout POINTER = ValueLayout.ADDRESS;

        static final NativeFunction OPEN_PT = function("posix_openpt", FunctionDescriptor.of(INT, INT));
        static final NativeFunction GRANT = function("grantpt", FunctionDescriptor.of(INT, INT));
        static final NativeFunction UNLOCK = function("unlockpt", FunctionDescriptor.of(INT, INT));
        static final NativeFunction NAME = function("ptsname_r", FunctionDescriptor.of(INT, INT, POINTER, SIZE));
        static final NativeFunction OPEN = function("open", FunctionDescriptor.of(INT, POINTER, INT));
        static final NativeFunction GET_SETTINGS = function("tcgetattr", FunctionDescriptor.of(INT, INT, POINTER));
        static final NativeFunction MAKE_RAW = function("cfmakeraw", FunctionDescriptor.ofVoid(POINTER));
        static final NativeFunction SET_SETTINGS = function("tcsetattr", FunctionDescriptor.of(INT, INT, INT, POINTER));
        static final NativeFunction FLOW = function("tcflow", FunctionDescriptor.of(INT, INT, INT));
        static final NativeFunction POLL = function("poll", FunctionDescriptor.of(INT, POINTER, SIZE, INT));
        static final NativeFunction READ = function("read", FunctionDescriptor.of(SIZE, INT, POINTER, SIZE));
        static final NativeFunction WRITE = function("write", FunctionDescriptor.of(SIZE, INT, POINTER, SIZE));
        static final NativeFunction CLOSE = function("close", FunctionDescriptor.of(INT, INT));

        private static NativeFunction function(String name, FunctionDescriptor signature) {
            return NativeFunction.of(Linker.nativeLinker().defaultLookup(), name, signature);
        }
    }
}
