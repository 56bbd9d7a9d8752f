package org.otfs.radio.internal.zmq;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.NetworkChannel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.internal.iq.SampleCodec;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.text.Messages;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.zeromq.SocketType;
import org.zeromq.ZEvent;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** A bound PUSH socket. A slow peer holds a write back; with no peer the samples are lost, as they are on the air. */
final class ZmqSink extends ZmqEnd implements SampleSink {
    /** Filters in a flowgraph keep the end of a burst until more samples follow it. */
    static final int FLUSH_SAMPLES = 4096;

    private static final Logger LOG = LoggerFactory.getLogger(ZmqSink.class);
    private static final int MESSAGE_SAMPLES = 4096;
    private static final int LINGER_MILLIS = 3000;
    // A PULL socket sends only its handshake.
    private static final int MAX_INCOMING_BYTES = 4096;

    private final Duration peerWait;
    private final int messageMillis;
    private final AtomicInteger connections = new AtomicInteger();
    private final SampleBlock silence;
    private volatile boolean peerAnswered;
    private boolean inBurst;
    private boolean unheard;

    ZmqSink(ZMQ.Context context, String address, StreamLayout layout, Duration peerWait) throws IOException {
        super(context, SocketType.PUSH, address, layout);
        this.peerWait = peerWait;
        messageMillis = (int) Math.min(POLL_MILLIS, Math.ceil(1e3 * MESSAGE_SAMPLES / layout.sampleRateHz()));
        silence = new SampleBlock(layout.channels(), FLUSH_SAMPLES);
        silence.setCount(FLUSH_SAMPLES);
        socket.setSendTimeOut(POLL_MILLIS);
        socket.setLinger(LINGER_MILLIS);
        socket.setMaxMsgSize(MAX_INCOMING_BYTES);
        socket.setEventHook(this::track, ZMQ.EVENT_ACCEPTED | ZMQ.EVENT_HANDSHAKE_PROTOCOL | ZMQ.EVENT_DISCONNECTED);
        try {
            socket.bind(address);
        } catch (RuntimeException e) {
            socket.close();
            throw cannot("listen on", e);
        }
    }

    @Override
    public void write(SampleBlock block) throws IOException {
        SampleCodec.requireChannels(block, channels());
        for (int from = 0; from < block.count(); from += MESSAGE_SAMPLES) {
            int count = Math.min(MESSAGE_SAMPLES, block.count() - from);
            // JeroMQ keeps the array until it is sent and never says when, so it cannot be reused.
            byte[] message = new byte[count * codec.stride()];
            codec.encode(block, from, count, ByteBuffer.wrap(message));
            send(message);
            inBurst = true;
        }
    }

    @Override
    public void endBurst() throws IOException {
        if (inBurst && !isClosed()) {
            write(silence);
            inBurst = false;
        }
    }

    private void track(ZEvent event) {
        switch (event.getEvent()) {
            case ACCEPTED -> {
                connections.incrementAndGet();
                shortenKernelQueue(event.getValue());
            }
            case DISCONNECTED -> peerAnswered = connections.decrementAndGet() > 0 && peerAnswered;
            default -> peerAnswered = true;
        }
    }

    /** The kernel would queue megabytes, and JeroMQ's own option for this fails on a socket that binds. */
    private void shortenKernelQueue(Object connection) {
        try {
            if (connection instanceof NetworkChannel channel) {
                channel.setOption(StandardSocketOptions.SO_SNDBUF, KERNEL_BUFFER_BYTES);
            }
        } catch (IOException e) {
            LOG.debug("the connection to {} was lost as it was made", address, e);
        }
    }

    private void send(byte[] message) throws IOException {
        long aloneSince = System.nanoTime();
        // Unheard samples take about as long as they would on the air, so that a lone station does not spin.
        while (!offer(message)) {
            if (peerAnswered) {
                aloneSince = System.nanoTime();
            } else if (unheard) {
                return;
            } else if (System.nanoTime() - aloneSince >= peerWait.toNanos()) {
                LOG.warn("nothing is connected to {}: samples are lost until something is", address);
                unheard = true;
                return;
            }
        }
        unheard = false;
    }

    private boolean offer(byte[] message) throws IOException {
        socketLock.lock();
        try {
            if (isClosed() || Thread.currentThread().isInterrupted()) {
                throw Messages.about("sending on " + address, "was stopped");
            }
            // JeroMQ would queue for a connection before its handshake, and lose the queue if that fails.
            if (!peerAnswered) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(messageMillis));
                // The socket takes note of new and lost connections only when it is used.
                socket.getEvents();
                return false;
            }
            return socket.send(message);
        } catch (ZMQException e) {
            throw cannot("send on", e);
        } finally {
            socketLock.unlock();
        }
    }
}
