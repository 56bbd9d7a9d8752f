package org.otfs.transceiver.internal.link.protocol;

import java.util.Arrays;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;

/** What the link needs to know of the air format: how long a frame lasts and how much it holds. */
public final class FrameSizes {
    /** The MCS of frames that must get through. */
    static final Mcs STURDIEST = Mcs.QPSK_1_2;

    private static final int FEWEST_BYTES = 80;
    private static final int MOST_BYTES = 0xFFFF;
    private static final int SMALLEST_WINDOW_BYTES = 1 << 18;
    private static final int LARGEST_WINDOW_BYTES = 1 << 25;
    private static final double WINDOW_SECONDS = 4;

    private final int[] capacities;
    private final long frameNanos;

    public FrameSizes(FrameFormat format) {
        capacities = Arrays.stream(Mcs.values())
                .mapToInt(mcs -> Math.min(MOST_BYTES, format.payloadCapacity(0, mcs)))
                .toArray();
        frameNanos = Math.round(
                1e9 * format.burstSymbols() / format.layout().profile().bandwidthHz());
        if (capacity(STURDIEST) < FEWEST_BYTES) {
            throw new IllegalArgumentException("a link needs frames of " + FEWEST_BYTES + " bytes at " + STURDIEST
                    + " and this layout gives " + capacity(STURDIEST) + "; use a larger grid or a smaller guard");
        }
    }

    @SuppressWarnings("EnumOrdinal") // The table is built from values() in this same process.
    public int capacity(Mcs mcs) {
        return capacities[mcs.ordinal()];
    }

    public int largestCapacity() {
        return capacity(Mcs.QAM64_UNCODED);
    }

    public long frameNanos() {
        return frameNanos;
    }

    /** Returns the payload rate of full frames sent back to back, before the link's own headers. */
    public double netBytesPerSecond(Mcs mcs) {
        return capacity(mcs) * 1e9 / frameNanos;
    }

    /** Returns how many frames may await an answer: as many as one sturdy frame can report on. */
    int mostFramesInFlight() {
        int bitmapBytes = capacity(STURDIEST) - LinkFrame.HEADER_BYTES - Turn.BYTES - Status.FIXED_BYTES;
        return Math.min(LinkFrame.MOST_IN_FLIGHT, Byte.SIZE * bitmapBytes);
    }

    /** Returns a power of two that holds several long turns at the highest rate. */
    int windowBytes() {
        double wanted = WINDOW_SECONDS * netBytesPerSecond(Mcs.QAM64_UNCODED);
        return Integer.highestOneBit((int) Math.max(SMALLEST_WINDOW_BYTES, Math.min(LARGEST_WINDOW_BYTES, 2 * wanted)));
    }
}
