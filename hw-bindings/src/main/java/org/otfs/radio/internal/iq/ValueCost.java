package org.otfs.radio.internal.iq;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.otfs.radio.internal.iq.SampleFormat.Component;

/** Estimates how many bits it takes to describe each of a run of values, given those before it. */
final class ValueCost {
    private static final int FLOAT_FRACTION_BITS = 23;
    private static final int DOUBLE_FRACTION_BITS = 52;

    /** What a NaN costs, or a number beyond {@link #MOST_EXPONENT}: as much as a random exponent. */
    private static final int ODD_FLOAT_BITS = 8;

    private static final int MOST_EXPONENT = 100;
    private static final int CREDIBLE_FLOAT_BITS = 4;

    /** The top bits that sort integers into bands, within each of which scaling leaves the same low bytes. */
    private static final int BAND_BITS = 3;

    private final Component component;
    private final int width;
    private final int stride;
    private final long[] lastInBand = new long[1 << BAND_BITS];
    private long lowest;
    private long highest;
    private int lastExponent;

    ValueCost(SampleFormat format, int stride) {
        component = format.component();
        width = component.bytes();
        this.stride = stride;
    }

    void restart() {
        lowest = 0;
        highest = 0;
        Arrays.fill(lastInBand, 0);
        lastExponent = 0;
    }

    /** Returns the most that a signal's values cost on average. Integers that are read as floats cost more under any cut. */
    double mostCredibleBits() {
        return component == Component.F32 || component == Component.F64 ? CREDIBLE_FLOAT_BITS : Byte.SIZE * width;
    }

    /** Takes the next value, which starts at {@code at}. {@code bytes} has the format's byte order. */
    double bits(ByteBuffer bytes, int at) {
        long value = read(bytes, at);
        long sampleBefore = read(bytes, at - stride);
        if (value == sampleBefore) {
            return 0;
        }
        return switch (component) {
            case F32 -> floatBits(value & Integer.MAX_VALUE, FLOAT_FRACTION_BITS);
            case F64 -> floatBits(value & Long.MAX_VALUE, DOUBLE_FRACTION_BITS);
            default -> integerBits(value, sampleBefore);
        };
    }

    /** A signal's exponent moves little, whatever its scale. */
    private int floatBits(long magnitude, int fractionBits) {
        if (magnitude == 0) {
            return 0;
        }
        int exponent = (int) (magnitude >>> fractionBits);
        int bias = (1 << (Byte.SIZE * width - 2 - fractionBits)) - 1;
        if (Math.abs(exponent - bias) > MOST_EXPONENT) {
            return ODD_FLOAT_BITS;
        }
        int step = lastExponent == 0 ? 0 : exponent - lastExponent;
        lastExponent = exponent;
        return bitLength(step);
    }

    /** A clipped value costs nothing, and neither do low bytes that only repeat, as when a narrower number is scaled up. */
    private int integerBits(long value, long sampleBefore) {
        if (value != 0 && (value == lowest || value == highest)) {
            return 0;
        }
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
        int band = (int) (value >> (Byte.SIZE * width - BAND_BITS)) & (lastInBand.length - 1);
        long changed = 0;
        if (value != 0) {
            changed = value ^ lastInBand[band];
            lastInBand[band] = value;
        }
        int length = bitLength(value - sampleBefore);
        int bits = length;
        for (int below = Byte.SIZE; below < length && below < Byte.SIZE * width; below += Byte.SIZE) {
            bits -= (changed >> (below - Byte.SIZE) & 0xFF) == 0 ? Byte.SIZE : 0;
        }
        return bits;
    }

    private long read(ByteBuffer bytes, int at) {
        return switch (component) {
            case I16 -> bytes.getShort(at);
            case U16 -> bytes.getShort(at) ^ Short.MIN_VALUE;
            case I24 -> (bytes.getShort(at) & 0xFFFF) | (bytes.get(at + 2) << 16);
            case I32, I24_IN_32, F32 -> bytes.getInt(at);
            case U32 -> bytes.getInt(at) ^ Integer.MIN_VALUE;
            case F64 -> bytes.getLong(at);
            case I8, U8 -> bytes.get(at);
        };
    }

    private static int bitLength(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.abs(number));
    }
}
