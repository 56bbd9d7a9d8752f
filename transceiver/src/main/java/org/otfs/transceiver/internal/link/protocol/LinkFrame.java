package org.otfs.transceiver.internal.link.protocol;

import java.nio.ByteBuffer;

/** The payload of one link frame, as docs/link-format.md specifies it. Mutable, so that it can be reused. */
final class LinkFrame {
    enum Validity {
        GOOD,
        MALFORMED,
        LATER_VERSION
    }

    static final int HEADER_BYTES = 16;
    static final int ELEMENT_HEAD_BYTES = 3;
    static final int PIECE_HEAD_BYTES = ELEMENT_HEAD_BYTES + Integer.BYTES;
    static final int MOST_PIECES = 8;
    static final int MOST_IN_FLIGHT = 4096;
    static final int NUMBER_MASK = 0xFFFF;
    static final int NO_SESSION = 0;

    static final int PIECE = 1;
    static final int STATUS = 2;

    private static final int VERSION = 1;
    private static final int FLAG_TURN = 1;

    int destination;
    int source;
    int session;
    int peerSession;

    /** The number that the sender's next data frame will get. A frame with pieces has the number before it. */
    int nextNumber;

    /** The oldest data frame whose fate the sender does not know; {@link #nextNumber} if there is none. */
    int oldestNumber;

    boolean hasTurn;
    final Turn turn = new Turn();
    boolean hasStatus;
    final Status status = new Status();

    /** Each piece is a run of the sender's stream: the low 32 bits of its offset, and its place in the payload. */
    int pieceCount;

    final int[] pieceOffsets = new int[MOST_PIECES];
    final int[] pieceStarts = new int[MOST_PIECES];
    final int[] pieceLengths = new int[MOST_PIECES];

    /** Reads untrusted bytes. The fields mean something only if the verdict is good. */
    Validity read(ByteBuffer in) {
        int version = in.hasRemaining() ? Byte.toUnsignedInt(in.get()) : 0;
        if (version > VERSION) {
            return Validity.LATER_VERSION;
        }
        return version == VERSION && readHeader(in) && readElements(in) ? Validity.GOOD : Validity.MALFORMED;
    }

    /** Returns how many data frames await the receiver's report. */
    int framesInFlight() {
        return (nextNumber - oldestNumber) & NUMBER_MASK;
    }

    int headerBytes() {
        return HEADER_BYTES + (hasTurn ? Turn.BYTES : 0);
    }

    void writeHeader(ByteBuffer out) {
        out.put((byte) VERSION).put((byte) (hasTurn ? FLAG_TURN : 0));
        out.put((byte) destination).put((byte) source).putInt(session).putInt(peerSession);
        out.putChar((char) nextNumber).putChar((char) oldestNumber);
        if (hasTurn) {
            turn.write(out);
        }
    }

    static void writeElementHead(ByteBuffer out, int type, int length) {
        out.put((byte) type).putChar((char) length);
    }

    private boolean readHeader(ByteBuffer in) {
        if (in.remaining() < HEADER_BYTES - 1) {
            return false;
        }
        hasTurn = (in.get() & FLAG_TURN) != 0;
        destination = Byte.toUnsignedInt(in.get());
        source = Byte.toUnsignedInt(in.get());
        session = in.getInt();
        peerSession = in.getInt();
        nextNumber = in.getChar();
        oldestNumber = in.getChar();
        if (hasTurn) {
            if (in.remaining() < Turn.BYTES) {
                return false;
            }
            turn.read(in);
        }
        return session != NO_SESSION && framesInFlight() <= MOST_IN_FLIGHT;
    }

    private boolean readElements(ByteBuffer in) {
        hasStatus = false;
        pieceCount = 0;
        while (in.remaining() >= ELEMENT_HEAD_BYTES) {
            int type = in.get();
            int length = in.getChar();
            int end = in.position() + length;
            if (end > in.limit() || !readElement(in, type, length)) {
                return false;
            }
            in.position(end);
        }
        return !in.hasRemaining();
    }

    private boolean readElement(ByteBuffer in, int type, int length) {
        if (type == STATUS) {
            hasStatus = true;
            return status.read(in, length);
        }
        if (type == PIECE) {
            if (length <= Integer.BYTES || pieceCount == MOST_PIECES) {
                return false;
            }
            pieceOffsets[pieceCount] = in.getInt();
            pieceStarts[pieceCount] = in.position();
            pieceLengths[pieceCount++] = length - Integer.BYTES;
        }
        return true;
    }
}
