package org.otfs.dsp.internal.coding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Between bytes and single bits, highest bit first. */
public final class Bits {
    private static final VarHandle EIGHT_BITS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Bits() {}

    static void unpack(byte[] bytes, int at, int count, byte[] bits) {
        for (int i = 0; i < count; i++) {
            // The product holds copies of the byte nine bits apart, so each byte of it starts with the next bit.
            EIGHT_BITS.set(bits, 8 * i, ((bytes[at + i] & 0xFF) * 0x8040201008040201L) >>> 7 & 0x0101010101010101L);
        }
    }

    /** Counts the bits that differ in the first {@code count} bytes. */
    public static int differing(byte[] a, byte[] b, int count) {
        int bits = 0;
        for (int i = 0; i < count; i++) {
            bits += Integer.bitCount((a[i] ^ b[i]) & 0xFF);
        }
        return bits;
    }
}
