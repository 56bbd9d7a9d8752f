package org.otfs.dsp.internal.kernel;

/**
 * One layer of a quasi-cyclic LDPC decoder, in 16-bit integers. Each of the layer's Z checks takes a lane.
 *
 * <p>The lanes go in runs, and {@code reads} tells where each run of each edge starts. A column of beliefs is followed by a copy of its first
 * run, so any run of any rotation is a plain read. Lanes from Z on repeat the first ones and so compute the same values.
 */
public class LdpcKernels {
    /** The largest check message. Twelve of them and a channel value still fit 16 bits. */
    static final short LARGEST_MESSAGE = 2000;

    static final short OFFSET = 2;

    LdpcKernels() {}

    /** Returns how many of Z lanes make a run. */
    public int runFor(int z) {
        return z;
    }

    /** Packs the signs of {@code 8 * count} soft bits into bytes, highest bit first. A negative soft bit is a 1. The scratch has two values a byte. */
    public void packSigns(short[] softBits, long[] scratch, byte[] bytes, int at, int count) {
        packSignsFrom(0, softBits, bytes, at, count);
    }

    static void packSignsFrom(int first, short[] softBits, byte[] bytes, int at, int count) {
        for (int i = first; i < count; i++) {
            int value = 0;
            for (int bit = 0; bit < 8; bit++) {
                value |= softBits[8 * i + bit] >> 16 & 0x80 >> bit;
            }
            bytes[at + i] = (byte) value;
        }
    }

    /**
     * Updates the checks whose edges are {@code first} to {@code end}, by scaled and offset min-sum.
     *
     * @param oldMessages the same array as {@code messages}, or else one row of lanes that stands for every edge
     */
    public void updateLayer(
            short[] beliefs,
            short[] oldMessages,
            short[] messages,
            int[][] reads,
            int[] writes,
            int first,
            int end,
            int z,
            int run) {
        int lanes = reads.length * run;
        int oldStride = oldMessages == messages ? lanes : 0;
        for (int lane = 0; lane < lanes; lane++) {
            int[] starts = reads[lane / run];
            int inRun = lane % run;
            int least = LARGEST_MESSAGE;
            int second = LARGEST_MESSAGE;
            int signs = 0;
            for (int edge = first; edge < end; edge++) {
                int incoming = beliefs[starts[edge] + inRun] - oldMessages[edge * oldStride + lane];
                second = Math.min(second, Math.max(least, Math.abs(incoming)));
                least = Math.min(least, Math.abs(incoming));
                signs ^= incoming;
            }
            for (int edge = first; edge < end; edge++) {
                int incoming = beliefs[starts[edge] + inRun] - oldMessages[edge * oldStride + lane];
                int others = Math.abs(incoming) == least ? second : least;
                int size = Math.max(0, others - (others >> 3) - OFFSET);
                int message = (signs ^ incoming) < 0 ? -size : size;
                messages[edge * lanes + lane] = (short) message;
                beliefs[writes[edge] + lane] = (short) (incoming + message);
                if (lane < run) {
                    beliefs[writes[edge] + z + lane] = (short) (incoming + message);
                }
            }
        }
    }

    /** Tells whether the signs of the beliefs satisfy every check of the layer. A belief of 0 satisfies none. */
    public boolean layerHolds(short[] beliefs, int[][] reads, int first, int end, int run) {
        for (int lane = 0; lane < reads.length * run; lane++) {
            int[] starts = reads[lane / run];
            int inRun = lane % run;
            int signs = 0;
            for (int edge = first; edge < end; edge++) {
                if (beliefs[starts[edge] + inRun] == 0) {
                    return false;
                }
                signs ^= beliefs[starts[edge] + inRun];
            }
            if (signs < 0) {
                return false;
            }
        }
        return true;
    }
}
