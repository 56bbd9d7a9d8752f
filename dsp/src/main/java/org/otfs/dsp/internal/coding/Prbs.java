package org.otfs.dsp.internal.coding;

/** The pseudo-random bits behind the scrambler and the preambles: b[i] = b[i - 18] xor b[i - 23]. */
public final class Prbs {
    /** The 23 bits before b[0], oldest in the highest place. Mixed, so that the first outputs are balanced. */
    private static final int SEED = 0x5A3C71;

    private Prbs() {}

    /** Returns the start of the sequence, b[0] in the highest bit of the first byte. */
    public static byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        int history = SEED;
        for (int i = 0; i < count; i++) {
            int eight = (history >> 10 ^ history >> 15) & 0xFF;
            history = history << 8 | eight;
            bytes[i] = (byte) eight;
        }
        return bytes;
    }
}
