package org.otfs.dsp.internal.coding;

import java.util.Arrays;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * A layered min-sum decoder.
 *
 * <p>Each edge leaves its column rotated by its own shift, and the column's next edge reads it at the difference, so
 * nothing is ever rotated back. A column moves between slots, so that no edge writes where it reads.
 */
public final class LdpcDecoder {
    private static final int SLOTS = 3;

    private final int z;
    private final int run;
    private final int[] layerStarts;
    private final int[][] reads;
    private final int[] writes;
    private final int[][] restingReads;

    /** As {@link #reads} and {@link #restingReads}, while the columns still lie as they were loaded, without rotation. */
    private final int[][] firstReads;

    private final int[][] loadedReads;
    private final int[] restingPlaces = new int[LdpcCode.COLUMNS];
    private final int[] restingShifts = new int[LdpcCode.COLUMNS];
    private final short[] beliefs;
    private final short[] messages;
    private final short[] noMessages;
    private int iterations;

    public LdpcDecoder(LdpcCode code) {
        z = code.blockSize();
        run = Kernels.LDPC.runFor(z);
        int runs = (z + run - 1) / run;
        int slotLength = z + run;
        int[] degrees = new int[LdpcCode.COLUMNS];
        for (int column = 0; column < LdpcCode.COLUMNS; column++) {
            for (int layer = 0; layer < code.layers(); layer++) {
                if (code.shift(layer, column) != LdpcCode.NO_BLOCK) {
                    degrees[column]++;
                    restingShifts[column] = code.shift(layer, column);
                }
            }
            restingPlaces[column] = (SLOTS * column + 2) * slotLength;
        }
        int edges = Arrays.stream(degrees).sum();
        layerStarts = new int[code.layers() + 1];
        reads = new int[runs][edges];
        writes = new int[edges];
        restingReads = new int[runs][edges];
        firstReads = new int[runs][edges];
        loadedReads = new int[runs][edges];
        int[] places = restingPlaces.clone();
        int[] shifts = restingShifts.clone();
        int edge = 0;
        for (int layer = 0; layer < code.layers(); layer++) {
            for (int column = 0; column < LdpcCode.COLUMNS; column++) {
                int shift = code.shift(layer, column);
                if (shift != LdpcCode.NO_BLOCK) {
                    int left = --degrees[column];
                    int resting = restingPlaces[column];
                    for (int i = 0; i < runs; i++) {
                        int check = shift + i * run;
                        reads[i][edge] = places[column] + Math.floorMod(check - shifts[column], z);
                        restingReads[i][edge] = resting + Math.floorMod(check - restingShifts[column], z);
                        loadedReads[i][edge] = resting + check % z;
                        firstReads[i][edge] = (places[column] == resting ? loadedReads : reads)[i][edge];
                    }
                    writes[edge] = left == 0 ? resting : (SLOTS * column + left % 2) * slotLength;
                    places[column] = writes[edge];
                    shifts[column] = shift;
                    edge++;
                }
            }
            layerStarts[layer + 1] = edge;
        }
        beliefs = new short[SLOTS * LdpcCode.COLUMNS * slotLength];
        messages = new short[edges * runs * run];
        noMessages = new short[runs * run];
    }

    /**
     * Replaces soft bits, none larger than 4000, by the decoder's beliefs.
     *
     * @return whether the beliefs form a codeword; never so if all soft bits were 0
     */
    public boolean decode(short[] softBits, int maxIterations) {
        load(softBits);
        iterations = 0;
        if (checksHold(loadedReads)) {
            return true;
        }
        boolean decoded = false;
        while (!decoded && iterations < maxIterations) {
            short[] old = iterations == 0 ? noMessages : messages;
            int[][] from = iterations == 0 ? firstReads : reads;
            for (int layer = 0; layer + 1 < layerStarts.length; layer++) {
                Kernels.LDPC.updateLayer(
                        beliefs, old, messages, from, writes, layerStarts[layer], layerStarts[layer + 1], z, run);
            }
            iterations++;
            decoded = checksHold(restingReads);
        }
        for (int column = 0; iterations > 0 && column < LdpcCode.COLUMNS; column++) {
            int shift = restingShifts[column];
            System.arraycopy(beliefs, restingPlaces[column] + z - shift, softBits, column * z, shift);
            System.arraycopy(beliefs, restingPlaces[column], softBits, column * z + shift, z - shift);
        }
        return decoded;
    }

    /** Returns how many iterations the last call took. */
    public int iterations() {
        return iterations;
    }

    private void load(short[] softBits) {
        for (int column = 0; column < LdpcCode.COLUMNS; column++) {
            for (int done = 0; done < z + run; done += z) {
                System.arraycopy(
                        softBits, column * z, beliefs, restingPlaces[column] + done, Math.min(z, z + run - done));
            }
        }
    }

    private boolean checksHold(int[][] from) {
        for (int layer = 0; layer + 1 < layerStarts.length; layer++) {
            if (!Kernels.LDPC.layerHolds(beliefs, from, layerStarts[layer], layerStarts[layer + 1], run)) {
                return false;
            }
        }
        return true;
    }
}
