package org.otfs.dsp.internal.coding;

import java.util.Arrays;
import java.util.List;

/** An 802.11n LDPC code: 24 columns of Z x Z blocks, data bits first. Shift s puts row i's one in column (i + s) mod Z. */
public final class LdpcCode {
    public static final int SHORT_LENGTH = 648;
    public static final int LONG_LENGTH = 1944;

    static final int COLUMNS = 24;
    static final int NO_BLOCK = -1;

    private static final List<LdpcCode> ALL = List.of(
            new LdpcCode(SHORT_LENGTH, LdpcTables.N648_R12),
            new LdpcCode(SHORT_LENGTH, LdpcTables.N648_R23),
            new LdpcCode(SHORT_LENGTH, LdpcTables.N648_R34),
            new LdpcCode(SHORT_LENGTH, LdpcTables.N648_R56),
            new LdpcCode(LONG_LENGTH, LdpcTables.N1944_R12),
            new LdpcCode(LONG_LENGTH, LdpcTables.N1944_R23),
            new LdpcCode(LONG_LENGTH, LdpcTables.N1944_R34),
            new LdpcCode(LONG_LENGTH, LdpcTables.N1944_R56));

    private final int z;
    private final int[][] shifts;

    private LdpcCode(int length, String table) {
        z = length / COLUMNS;
        shifts = table.lines()
                .map(row -> Arrays.stream(row.strip().split(" +"))
                        .mapToInt(entry -> entry.equals(".") ? NO_BLOCK : Integer.parseInt(entry))
                        .toArray())
                .toArray(int[][]::new);
    }

    public static LdpcCode of(int length, double rate) {
        for (LdpcCode code : ALL) {
            if (code.length() == length && code.dataBits() == Math.round(rate * length)) {
                return code;
            }
        }
        throw new IllegalArgumentException("there is no LDPC code of length " + length + " and rate " + rate);
    }

    public int length() {
        return COLUMNS * z;
    }

    public int dataBits() {
        return (COLUMNS - shifts.length) * z;
    }

    /** Returns Z. */
    public int blockSize() {
        return z;
    }

    /** Returns the number of rows of blocks. */
    public int layers() {
        return shifts.length;
    }

    int shift(int layer, int column) {
        return shifts[layer][column];
    }
}
