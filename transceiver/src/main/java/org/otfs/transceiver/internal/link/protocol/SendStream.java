package org.otfs.transceiver.internal.link.protocol;

import static org.otfs.transceiver.internal.link.protocol.LinkFrame.MOST_IN_FLIGHT;
import static org.otfs.transceiver.internal.link.protocol.LinkFrame.MOST_PIECES;
import static org.otfs.transceiver.internal.link.protocol.LinkFrame.NUMBER_MASK;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The sending half of selective repeat. Records are joined into one stream of bytes and frames take whatever runs of it
 * are due, so packing, fragmentation and a repeat at another MCS are all the same thing.
 */
final class SendStream {
    static final int RECORD_HEAD_BYTES = 3;
    private static final int LARGEST_RECORD = RECORD_HEAD_BYTES + Traffic.LARGEST_RECORD_BYTES;

    private final LinkCounters counters;
    private final int mostInFlight;

    /** A marked byte is due: never sent, or sent and reported missing. */
    private final ByteWindow window;

    private final ByteBuffer body = ByteBuffer.allocate(Traffic.LARGEST_RECORD_BYTES);
    private final ByteBuffer head = ByteBuffer.allocate(RECORD_HEAD_BYTES);
    private final int[] pieceCounts = new int[MOST_IN_FLIGHT];
    private final long[] pieceStarts = new long[MOST_IN_FLIGHT * MOST_PIECES];
    private final long[] pieceEnds = new long[MOST_IN_FLIGHT * MOST_PIECES];

    // Stream offsets, in rising order.
    private long acknowledged;
    private long firstDue;
    private long sent;
    private long written;

    private long peerLimit;
    private int oldestNumber;
    private int nextNumber;

    SendStream(FrameSizes sizes, LinkCounters counters) {
        this.counters = counters;
        mostInFlight = sizes.mostFramesInFlight();
        window = new ByteWindow(sizes.windowBytes());
    }

    /** Takes records until {@code wantedBytes} are ready. The rest wait at their source, which is the back-pressure. */
    void fill(Traffic traffic, int wantedBytes) throws IOException {
        while (written - sent < wantedBytes && written + LARGEST_RECORD - acknowledged <= window.size()) {
            int type = traffic.produce(body.clear());
            if (type == Traffic.NONE) {
                return;
            }
            head.clear().put((byte) type).putChar((char) body.position());
            append(head);
            append(body);
            counters.bytesSent += body.position();
        }
    }

    boolean canSend() {
        return firstDue < Math.min(written, peerLimit) && framesInFlight() < mostInFlight;
    }

    /** Tells whether more than {@code bytes} wait that were never sent. */
    boolean hasBacklog(int bytes) {
        return written - sent > bytes;
    }

    boolean isAcknowledged() {
        return acknowledged == written;
    }

    int framesInFlight() {
        return (nextNumber - oldestNumber) & NUMBER_MASK;
    }

    void describe(LinkFrame header) {
        header.nextNumber = nextNumber;
        header.oldestNumber = oldestNumber;
    }

    /** Fills the rest of a frame with the oldest bytes that are due, and gives it a number if any fitted. */
    boolean writePieces(ByteBuffer out) {
        int slot = nextNumber % MOST_IN_FLIGHT;
        int pieces = 0;
        while (pieces < MOST_PIECES && canSend() && out.remaining() > LinkFrame.PIECE_HEAD_BYTES) {
            long start = firstDue;
            long most = Math.min(Math.min(written, peerLimit), start + out.remaining() - LinkFrame.PIECE_HEAD_BYTES);
            long end = window.firstUnmarked(start, most);
            int length = (int) (end - start);
            LinkFrame.writeElementHead(out, LinkFrame.PIECE, Integer.BYTES + length);
            out.putInt((int) start);
            window.get(start, out.array(), out.arrayOffset() + out.position(), length);
            out.position(out.position() + length);
            window.unmark(start, end);
            sent = Math.max(sent, end);
            firstDue = end == sent ? end : window.firstMarked(end, written);
            pieceStarts[slot * MOST_PIECES + pieces] = start;
            pieceEnds[slot * MOST_PIECES + pieces++] = end;
        }
        if (pieces > 0) {
            pieceCounts[slot] = pieces;
            nextNumber = (nextNumber + 1) & NUMBER_MASK;
            counters.dataFramesSent++;
        }
        return pieces > 0;
    }

    /** Acts on the other station's report, unless it contradicts what was sent or what was reported before. */
    boolean accept(Status status) {
        long received = acknowledged + (status.receivedOffset - (int) acknowledged);
        int known = (oldestNumber - status.firstFrame) & NUMBER_MASK;
        int news = status.frameCount - known;
        if (received < acknowledged || received > sent || news > framesInFlight()) {
            return false;
        }
        window.unmark(acknowledged, received);
        acknowledged = received;
        peerLimit = received + status.roomBytes;
        if (firstDue < received) {
            firstDue = window.firstMarked(received, written);
        }
        for (int index = known; index < status.frameCount; index++) {
            if (!status.arrived(index)) {
                repeatFrame(oldestNumber % MOST_IN_FLIGHT);
            }
            oldestNumber = (oldestNumber + 1) & NUMBER_MASK;
        }
        if (news >= 0 && framesInFlight() == 0 && firstDue > acknowledged) {
            // Every frame is accounted for and the stream still has a hole, so some report was false.
            repeat(acknowledged, sent);
        }
        return true;
    }

    private void repeatFrame(int slot) {
        counters.dataFramesLost++;
        for (int piece = slot * MOST_PIECES; piece < slot * MOST_PIECES + pieceCounts[slot]; piece++) {
            repeat(Math.max(acknowledged, pieceStarts[piece]), pieceEnds[piece]);
        }
    }

    private void repeat(long start, long end) {
        if (start < end) {
            window.mark(start, end);
            firstDue = Math.min(firstDue, start);
        }
    }

    private void append(ByteBuffer filled) {
        window.put(written, filled.array(), filled.arrayOffset(), filled.position());
        window.mark(written, written + filled.position());
        written += filled.position();
    }
}
