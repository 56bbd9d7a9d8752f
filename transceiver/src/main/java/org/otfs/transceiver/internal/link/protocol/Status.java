package org.otfs.transceiver.internal.link.protocol;

import java.nio.ByteBuffer;
import org.otfs.dsp.Mcs;

/** A station's report on what it has received. Mutable, so that it can be reused. */
final class Status {
    /** The element's size without its bitmap. */
    static final int FIXED_BYTES = LinkFrame.ELEMENT_HEAD_BYTES + 19;

    /** As {@link #heldMillis}, says that there is no stamp to echo. */
    static final int NO_ECHO = 0xFFFF;

    private static final Mcs[] ALL_MCS = Mcs.values();

    /** The low 32 bits of the offset before which the whole stream has arrived. */
    int receivedOffset;

    /** How many bytes beyond that offset there is room for. */
    int roomBytes;

    Mcs advice = FrameSizes.STURDIEST;
    int stampMillis;
    int echoedStampMillis;
    int heldMillis;
    int firstFrame;
    int frameCount;
    private final byte[] bitmap = new byte[LinkFrame.MOST_IN_FLIGHT / Byte.SIZE];

    /** Tells whether frame {@code firstFrame + index} arrived. */
    boolean arrived(int index) {
        return (bitmap[index / Byte.SIZE] & (0x80 >> (index % Byte.SIZE))) != 0;
    }

    /** Extends the report by one frame. */
    void append(boolean arrived) {
        int at = frameCount / Byte.SIZE;
        int bit = frameCount++ % Byte.SIZE;
        bitmap[at] = (byte) ((bit == 0 ? 0 : bitmap[at]) | (arrived ? 0x80 >> bit : 0));
    }

    /** Reads an element's value of {@code length} bytes, and tells whether it is well formed. */
    boolean read(ByteBuffer in, int length) {
        int bitmapRoom = length + LinkFrame.ELEMENT_HEAD_BYTES - FIXED_BYTES;
        if (bitmapRoom < 0) {
            return false;
        }
        receivedOffset = in.getInt();
        roomBytes = in.getInt();
        advice = mcsOf(in.get());
        stampMillis = in.getChar();
        echoedStampMillis = in.getChar();
        heldMillis = in.getChar();
        firstFrame = in.getChar();
        frameCount = in.getChar();
        if (roomBytes < 0 || frameCount > LinkFrame.MOST_IN_FLIGHT || bitmapBytes() > bitmapRoom) {
            return false;
        }
        in.get(bitmap, 0, bitmapBytes());
        return true;
    }

    void write(ByteBuffer out) {
        LinkFrame.writeElementHead(out, LinkFrame.STATUS, FIXED_BYTES - LinkFrame.ELEMENT_HEAD_BYTES + bitmapBytes());
        out.putInt(receivedOffset).putInt(roomBytes).put(codeOf(advice));
        out.putChar((char) stampMillis).putChar((char) echoedStampMillis).putChar((char) heldMillis);
        out.putChar((char) firstFrame).putChar((char) frameCount).put(bitmap, 0, bitmapBytes());
    }

    private int bitmapBytes() {
        return (frameCount + Byte.SIZE - 1) / Byte.SIZE;
    }

    private static byte codeOf(Mcs mcs) {
        return (byte) (mcs.bitsPerSymbol() << 4 | (int) Math.round(12 * mcs.codeRate()));
    }

    private static Mcs mcsOf(byte code) {
        for (Mcs mcs : ALL_MCS) {
            if (codeOf(mcs) == code) {
                return mcs;
            }
        }
        return FrameSizes.STURDIEST;
    }
}
