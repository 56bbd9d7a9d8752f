package org.otfs.dsp.internal.coding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Computes the parity bits of an 802.11n code by running down its staircase. Bits are stored one to a byte. */
public final class LdpcEncoder {
    private static final VarHandle EIGHT_BITS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final LdpcCode code;
    private final int z;
    private final int dataColumns;
    private final byte[] doubled;
    private final byte[][] layerSums;
    private final byte[] parity;

    public LdpcEncoder(LdpcCode code) {
        this.code = code;
        z = code.blockSize();
        dataColumns = code.dataBits() / z;
        int padded = (z + Long.BYTES - 1) / Long.BYTES * Long.BYTES;
        doubled = new byte[z + padded];
        layerSums = new byte[code.layers()][padded];
        parity = new byte[padded];
    }

    /** Reads the data bits at the start of {@code codeword} and writes the parity bits after them. */
    public void encode(byte[] codeword) {
        for (byte[] sum : layerSums) {
            Arrays.fill(sum, (byte) 0);
        }
        for (int column = 0; column < dataColumns; column++) {
            addColumn(codeword, column);
        }
        // Summed over all layers, every parity column but the first cancels.
        Arrays.fill(parity, (byte) 0);
        for (byte[] sum : layerSums) {
            add(sum, 0, parity);
        }
        System.arraycopy(parity, 0, codeword, dataColumns * z, z);
        addColumn(codeword, dataColumns);
        Arrays.fill(parity, (byte) 0);
        for (int layer = 0; layer < code.layers() - 1; layer++) {
            add(layerSums[layer], 0, parity);
            System.arraycopy(parity, 0, codeword, (dataColumns + 1 + layer) * z, z);
        }
    }

    private void addColumn(byte[] codeword, int column) {
        System.arraycopy(codeword, column * z, doubled, 0, z);
        System.arraycopy(codeword, column * z, doubled, z, z);
        for (int layer = 0; layer < layerSums.length; layer++) {
            if (code.shift(layer, column) != LdpcCode.NO_BLOCK) {
                add(doubled, code.shift(layer, column), layerSums[layer]);
            }
        }
    }

    private static void add(byte[] bits, int at, byte[] sum) {
        for (int i = 0; i < sum.length; i += Long.BYTES) {
            EIGHT_BITS.set(sum, i, (long) EIGHT_BITS.get(sum, i) ^ (long) EIGHT_BITS.get(bits, at + i));
        }
    }
}
