package org.otfs.dsp.internal.kernel;

/** From likelihoods to 16-bit soft bits. They travel packed, two to an int and four to a long, the first lowest. */
public class SoftBitKernels {
    static final float LARGEST_SOFT_BIT = 1000;

    /** Adding this to a small float leaves the nearest integer in its low bits, faster than a cast. */
    static final float UNIT_STEPS = 0x1.8p23f;

    SoftBitKernels() {}

    /** Scales, rounds and limits {@code count} values of each array, and packs them in pairs. */
    public void roundPairs(float[] first, float[] second, float gain, int count, int[] pairs) {
        for (int i = 0; i < count; i++) {
            pairs[i] = (round(gain * first[i]) & 0xFFFF) | (round(gain * second[i]) << 16);
        }
    }

    /** Joins an even number of pairs from each array. Result i goes to {@code evenAt + i / 2}, or if odd to {@code oddAt + i / 2}. */
    public void joinPairs(int[] first, int[] second, int count, long[] fours, int evenAt, int oddAt) {
        for (int i = 0; i < count; i++) {
            fours[(i % 2 == 0 ? evenAt : oddAt) + i / 2] = Integer.toUnsignedLong(first[i]) | ((long) second[i] << 32);
        }
    }

    /** Unpacks {@code count} pairs. */
    public void splitPairs(int[] pairs, int count, short[] softBits) {
        splitPairsFrom(0, pairs, count, softBits);
    }

    static void splitPairsFrom(int first, int[] pairs, int count, short[] softBits) {
        for (int i = first; i < count; i++) {
            softBits[2 * i] = (short) pairs[i];
            softBits[2 * i + 1] = (short) (pairs[i] >> 16);
        }
    }

    /** Unpacks {@code count} fours. */
    public void splitFours(long[] fours, int count, short[] softBits) {
        splitFoursFrom(0, fours, count, softBits);
    }

    static void splitFoursFrom(int first, long[] fours, int count, short[] softBits) {
        for (int i = 4 * first; i < 4 * count; i++) {
            softBits[i] = (short) (fours[i >> 2] >> (16 * (i & 3)));
        }
    }

    private static int round(float softBit) {
        float limited = Math.abs(softBit) > LARGEST_SOFT_BIT ? Math.copySign(LARGEST_SOFT_BIT, softBit) : softBit;
        return Float.floatToRawIntBits(limited + UNIT_STEPS);
    }
}
