package org.otfs.radio.internal.zmq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.iq.SampleCodec;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.text.Messages;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;
import org.zeromq.ZMonitor;

/** A connected PULL socket, which keeps trying until the sender is there and again when it restarts. */
final class ZmqSource extends ZmqEnd implements SampleSource {
    static final int MAX_MESSAGE_BYTES = 16 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(ZmqSource.class);
    // With Pass Tags on, GNU Radio puts in front: a magic number (2 bytes), a version (1), an offset (8), a tag count
    // (8).
    private static final int TAG_HEADER_BYTES = 19;
    private static final short TAG_MAGIC = 0x5FF0;
    private static final int TAG_COUNT_OFFSET = 11;
    private static final int MAX_PLAUSIBLE_TAGS = 1 << 20;
    private static final int POLLS_WITHOUT_RETRY = 20;

    private ByteBuffer message = ByteBuffer.allocate(0);
    private boolean skippedMessage;
    private boolean warned;
    private volatile boolean disconnected;
    private int pollsSinceDisconnect;

    ZmqSource(ZMQ.Context context, String address, StreamLayout layout) throws IOException {
        super(context, SocketType.PULL, address, layout);
        socket.setReceiveTimeOut(POLL_MILLIS);
        socket.setMaxMsgSize(MAX_MESSAGE_BYTES);
        socket.setEventHook(
                event -> disconnected = event.getEvent() == ZMonitor.Event.DISCONNECTED,
                ZMQ.EVENT_DISCONNECTED | ZMQ.EVENT_CONNECT_RETRIED | ZMQ.EVENT_CONNECTED);
        try {
            socket.connect(address);
        } catch (RuntimeException e) {
            socket.close();
            throw cannot("connect to", e);
        }
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        SampleCodec.requireChannels(block, channels());
        block.setCount(0);
        block.setGapBefore(0);
        if (!message.hasRemaining()) {
            byte[] bytes = receive();
            if (bytes != null) {
                message = samplesIn(bytes);
            }
        }
        if (isClosed()) {
            return false;
        }
        if (message.hasRemaining()) {
            codec.decode(message, block, Math.min(block.capacity(), message.remaining() / codec.stride()));
            block.setGapBefore(skippedMessage ? SampleBlock.UNKNOWN_GAP : 0);
            skippedMessage = false;
        }
        return true;
    }

    private byte @Nullable [] receive() throws IOException {
        socketLock.lock();
        try {
            byte[] bytes = isClosed() ? null : socket.recv();
            // JeroMQ reconnects after any loss but one that the peer caused by breaking the protocol or a limit.
            pollsSinceDisconnect = bytes == null && disconnected && !isClosed() ? pollsSinceDisconnect + 1 : 0;
            if (pollsSinceDisconnect > POLLS_WITHOUT_RETRY) {
                throw Messages.about(
                        address, "is not a PUSH socket, or sent a message of over " + MAX_MESSAGE_BYTES + " bytes");
            }
            return bytes;
        } catch (ZMQException e) {
            throw cannot("receive from", e);
        } finally {
            socketLock.unlock();
        }
    }

    private ByteBuffer samplesIn(byte[] bytes) throws IOException {
        ByteBuffer samples = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        // Samples can start like a header, but then fill the message exactly and give no plausible count of tags.
        if (bytes.length >= TAG_HEADER_BYTES && samples.getShort(0) == TAG_MAGIC && bytes[2] == 1) {
            long tags = samples.getLong(TAG_COUNT_OFFSET);
            if (tags > 0 && tags < MAX_PLAUSIBLE_TAGS) {
                throw Messages.about(address, "sends stream tags: set Pass Tags to No in the ZMQ PUSH Sink");
            }
            if (tags == 0 && bytes.length % codec.stride() != 0) {
                samples.position(TAG_HEADER_BYTES);
            }
        }
        if (samples.remaining() % codec.stride() != 0) {
            if (!warned) {
                LOG.warn(
                        "skipping messages from {} that are not whole samples ({} bytes): the sender's type must be"
                                + " complex, with a vector length of {}",
                        address,
                        bytes.length,
                        channels());
                warned = true;
            }
            skippedMessage = true;
            samples.position(bytes.length);
        }
        return samples;
    }
}
