package org.otfs.radio.internal.zmq;

import java.io.IOException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.otfs.radio.internal.iq.ByteStream;
import org.otfs.radio.internal.iq.SampleCodec;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.text.Messages;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** What both directions share: a socket with short queues, which any thread may close. */
abstract class ZmqEnd implements ByteStream {
    static final int POLL_MILLIS = 100;
    static final int KERNEL_BUFFER_BYTES = 128 << 10;

    private static final int QUEUED_MESSAGES = 4;
    // Now and then JeroMQ stalls on a connection that it has just made; only this timeout makes it try again.
    private static final int HANDSHAKE_MILLIS = 1000;

    final String address;
    final ZMQ.Socket socket;
    final SampleCodec codec;
    /** Held around each use of the socket, which is not thread-safe, for one poll at most. Fair, so that close gets it. */
    final Lock socketLock = new ReentrantLock(true);

    private final StreamLayout layout;
    private volatile boolean closed;

    ZmqEnd(ZMQ.Context context, SocketType type, String address, StreamLayout layout) {
        this.address = address;
        this.layout = layout;
        codec = new SampleCodec(layout.format(), layout.channels());
        socket = context.socket(type);
        socket.setHWM(QUEUED_MESSAGES);
        socket.setReceiveBufferSize(KERNEL_BUFFER_BYTES);
        socket.setHandshakeIvl(HANDSHAKE_MILLIS);
        socket.setTCPKeepAlive(1);
        socket.setIPv6(address.contains("["));
        socket.setLinger(0);
    }

    @Override
    public StreamLayout layout() {
        return layout;
    }

    boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        socketLock.lock();
        try {
            closed = true;
            socket.close();
        } finally {
            socketLock.unlock();
        }
    }

    IOException cannot(String verb, RuntimeException cause) {
        String reason = cause instanceof ZMQException e && e.getCause() == null
                ? ZMQ.Error.findByCode(e.getErrorCode()).getMessage()
                : cause.getMessage();
        return new IOException(Messages.printable("cannot " + verb + " " + address + ": " + reason), cause);
    }
}
