package org.regrasp.agent.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.regrasp.agent.Threads;

/**
 * The amplifier's side of Remote Data Access, for one client on loopback. A block is made first and sent later, so
 * that only the sending is timed.
 */
final class RdaSender implements Closeable {
    private static final byte[] GUID = HexFormat.of().parseHex("8E45584396C9864CAF4A98BBF6C91450");
    private static final int START = 1;
    private static final int FLOAT_DATA = 4;
    private static final int BYTES_BEFORE_VALUES = 36;

    private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final ByteBuffer message = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private final CompletableFuture<Socket> client = new CompletableFuture<>();
    private final double[] frame;
    private int block;

    RdaSender(List<String> channels, double rate) throws IOException {
        frame = new double[channels.size()];
        begin(START).putInt(channels.size()).putDouble(1e6 / rate);
        channels.forEach(_ -> message.putDouble(1));
        channels.forEach(name -> message.put(name.getBytes(US_ASCII)).put((byte) 0));
        Threads.start("bench amplifier", this::greet);
    }

    String address() {
        return "rda://" + (server.getInetAddress() instanceof Inet6Address ? "[::1]" : "127.0.0.1") + ":"
                + server.getLocalPort();
    }

    int blockBytes(int frames) {
        return BYTES_BEFORE_VALUES + frames * frame.length * Float.BYTES;
    }

    void prepare(int frames, Consumer<double[]> signal) {
        client.join();
        begin(FLOAT_DATA).putInt(block++).putInt(frames).putInt(0);
        for (int i = 0; i < frames; i++) {
            signal.accept(frame);
            for (double value : frame) {
                message.putFloat((float) value);
            }
        }
    }

    void send() throws IOException {
        sendTo(client.join());
    }

    @Override
    public void close() throws IOException {
        server.close();
        if (client.state() == Future.State.SUCCESS) {
            client.resultNow().close();
        }
    }

    private void greet() {
        try {
            Socket accepted = server.accept();
            accepted.setTcpNoDelay(true);
            sendTo(accepted);
            client.complete(accepted);
        } catch (IOException failure) {
            client.completeExceptionally(failure);
        }
    }

    private ByteBuffer begin(int type) {
        return message.clear().put(GUID).putInt(0).putInt(type);
    }

    private void sendTo(Socket socket) throws IOException {
        message.putInt(GUID.length, message.position());
        socket.getOutputStream().write(message.array(), 0, message.position());
    }
}
