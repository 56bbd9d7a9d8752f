package org.otfs.transceiver.internal.link.protocol;

import java.nio.ByteBuffer;

/** Where a frame stands in its sender's turn. Mutable, so that it can be reused. */
final class Turn {
    static final int BYTES = 6;

    /** The highest value of any field. As {@link #remaining}, it says that the turn's end is not yet decided. */
    static final int MANY = 0xFF;

    private static final int FLAG_ANSWER = 1;
    private static final int FLAG_QUIET = 2;

    /** Counts the sender's turns from 1 to 255, and again. */
    int number;

    /** The last of the receiver's turns that the sender heard; 0 if none. */
    int heardNumber;

    /** How many frames the sender missed at the start of that turn. */
    int missed;

    int index;
    int remaining;

    /** Whether the turn was handed over, and not taken after a silence. */
    boolean isAnswer;

    /** Whether the link is idle, so that the receiver may rest before it answers. */
    boolean isQuiet;

    void copyFrom(Turn other) {
        number = other.number;
        heardNumber = other.heardNumber;
        missed = other.missed;
        index = other.index;
        remaining = other.remaining;
        isAnswer = other.isAnswer;
        isQuiet = other.isQuiet;
    }

    void read(ByteBuffer in) {
        int flags = in.get();
        isAnswer = (flags & FLAG_ANSWER) != 0;
        isQuiet = (flags & FLAG_QUIET) != 0;
        number = Byte.toUnsignedInt(in.get());
        index = Byte.toUnsignedInt(in.get());
        remaining = Byte.toUnsignedInt(in.get());
        heardNumber = Byte.toUnsignedInt(in.get());
        missed = Byte.toUnsignedInt(in.get());
    }

    void write(ByteBuffer out) {
        out.put((byte) ((isAnswer ? FLAG_ANSWER : 0) | (isQuiet ? FLAG_QUIET : 0)));
        out.put((byte) number).put((byte) index).put((byte) remaining);
        out.put((byte) heardNumber).put((byte) missed);
    }
}
