package org.otfs.transceiver.internal.link.protocol;

import static org.otfs.transceiver.internal.link.protocol.LinkFrame.MOST_IN_FLIGHT;
import static org.otfs.transceiver.internal.link.protocol.LinkFrame.NUMBER_MASK;
import static org.otfs.transceiver.internal.link.protocol.SendStream.RECORD_HEAD_BYTES;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The receiving half of selective repeat: puts pieces back in order, cuts records out, and notes which frames came. */
final class ReceiveStream {
    private final LinkCounters counters;
    private final int mostReported;

    /** A marked byte has arrived and is not yet delivered. */
    private final ByteWindow window;

    private final ByteBuffer body = ByteBuffer.allocate(Traffic.LARGEST_RECORD_BYTES);
    private final boolean[] arrived = new boolean[MOST_IN_FLIGHT];
    private long delivered;
    private long received;
    private int oldestNumber;
    private int nextNumber;

    ReceiveStream(FrameSizes sizes, LinkCounters counters) {
        this.counters = counters;
        mostReported = sizes.mostFramesInFlight();
        window = new ByteWindow(sizes.windowBytes());
    }

    /** Tells whether a frame can follow those before it, and keeps inside the room that was offered. */
    boolean fits(LinkFrame frame) {
        for (int piece = 0; piece < frame.pieceCount; piece++) {
            if (startOf(frame, piece) + frame.pieceLengths[piece] > delivered + window.size()) {
                return false;
            }
        }
        return ((frame.nextNumber - nextNumber) & NUMBER_MASK) <= MOST_IN_FLIGHT;
    }

    /** Takes a frame that {@link #fits}, and hands over each record that it completes. */
    void accept(LinkFrame frame, byte[] payload, Traffic traffic) throws IOException {
        // The air keeps frames in order, so any that were skipped are lost.
        for (; nextNumber != frame.nextNumber; nextNumber = (nextNumber + 1) & NUMBER_MASK) {
            arrived[nextNumber % MOST_IN_FLIGHT] = false;
        }
        oldestNumber = frame.oldestNumber;
        for (int piece = 0; piece < frame.pieceCount; piece++) {
            store(startOf(frame, piece), payload, frame.pieceStarts[piece], frame.pieceLengths[piece]);
        }
        if (frame.pieceCount > 0) {
            arrived[((nextNumber - 1) & NUMBER_MASK) % MOST_IN_FLIGHT] = true;
            received = window.firstUnmarked(received, delivered + window.size());
            deliver(traffic);
        }
    }

    void describe(Status status) {
        status.receivedOffset = (int) received;
        status.roomBytes = (int) (delivered + window.size() - received);
        status.firstFrame = oldestNumber;
        status.frameCount = 0;
        int count = Math.min(mostReported, (nextNumber - oldestNumber) & NUMBER_MASK);
        for (int index = 0; index < count; index++) {
            status.append(arrived[(oldestNumber + index) % MOST_IN_FLIGHT]);
        }
    }

    private long startOf(LinkFrame frame, int piece) {
        return received + (frame.pieceOffsets[piece] - (int) received);
    }

    private void store(long start, byte[] payload, int at, int length) {
        long repeated = Math.max(0, received - start);
        if (repeated < length) {
            window.put(start + repeated, payload, at + (int) repeated, length - (int) repeated);
            window.mark(start + repeated, start + length);
        }
    }

    private void deliver(Traffic traffic) throws IOException {
        while (received - delivered >= RECORD_HEAD_BYTES) {
            window.get(delivered, body.clear().array(), 0, RECORD_HEAD_BYTES);
            int type = Byte.toUnsignedInt(body.get());
            int length = body.getChar();
            long end = delivered + RECORD_HEAD_BYTES + length;
            if (end > received) {
                return;
            }
            window.get(delivered + RECORD_HEAD_BYTES, body.array(), 0, length);
            window.unmark(delivered, end);
            delivered = end;
            counters.bytesDelivered += length;
            traffic.consume(type, body.clear().limit(length));
        }
    }
}
