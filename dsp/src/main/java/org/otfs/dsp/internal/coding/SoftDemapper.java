package org.otfs.dsp.internal.coding;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.receiver.Likelihoods;

/**
 * Turns the likelihoods of symbols into soft bits. An axis's first bit is its sign, and each further bit depends on the
 * distance from the previous bit's boundary.
 *
 * <p>It takes a whole grid in the order of its cells, and packs each cell's soft bits together. A codeword's cells lie
 * all over the grid, and each then costs one visit to memory.
 */
public final class SoftDemapper {
    private static final int LONGEST_STRIP = 512;

    private final int stripCells;

    /** For each bit of an axis, its values in one strip of cells. */
    private final ComplexBuffer[] bits;

    private final float[] precisions;
    private final int[] firstPairs;
    private final int[] secondPairs;

    /** Each cell's first four soft bits, the even cells before the odd ones. */
    private final long[] fours;

    /** Each cell's last two, unless it has four. */
    private final int[] lastPairs;

    private final int[] cells;

    /** Where each symbol's cell lies in {@link #fours}. */
    private final int[] placesOfFours;

    private final int[] gatheredPairs = new int[LdpcCode.LONG_LENGTH / 2];
    private final long[] gatheredFours = new long[LdpcCode.LONG_LENGTH / 4];
    private int bitsPerSymbol;

    /** Takes the cell of each symbol. */
    public SoftDemapper(int gridCells, int[] cells) {
        this.cells = cells;
        stripCells = Math.min(LONGEST_STRIP, Kernels.padded(gridCells));
        bits = ComplexBuffer.array(3, stripCells);
        precisions = new float[stripCells];
        firstPairs = new int[stripCells];
        secondPairs = new int[stripCells];
        int inWholeStrips = (gridCells + stripCells - 1) / stripCells * stripCells;
        fours = new long[inWholeStrips];
        lastPairs = new int[inWholeStrips];
        placesOfFours = new int[cells.length];
        for (int symbol = 0; symbol < cells.length; symbol++) {
            placesOfFours[symbol] = cells[symbol] / 2 + cells[symbol] % 2 * (inWholeStrips / 2);
        }
    }

    /** Works out the soft bits of every cell. */
    public void take(Likelihoods likelihoods, Constellation constellation) {
        bitsPerSymbol = constellation.bitsPerSymbol();
        float gain = 4 * constellation.step() * Constellation.SOFT_SCALE;
        for (int at = 0; at < likelihoods.precision.length; at += stripCells) {
            measureStrip(likelihoods, at, constellation.step());
            switch (bitsPerSymbol) {
                case 2 -> keepLast(bits[0].re, bits[0].im, gain, at);
                case 4 -> keepFour(bits[0].im, bits[1].im, gain, at);
                default -> {
                    keepFour(bits[2].re, bits[0].im, gain, at);
                    keepLast(bits[1].im, bits[2].im, gain, at);
                }
            }
        }
    }

    /** Writes the soft bits of one codeword's symbols. */
    public void softBits(int firstSymbol, int count, short[] out) {
        switch (bitsPerSymbol) {
            case 2 -> gatherQpsk(firstSymbol, count, out);
            case 4 -> gatherQam16(firstSymbol, count, out);
            default -> gatherQam64(firstSymbol, count, out);
        }
    }

    private void measureStrip(Likelihoods likelihoods, int at, float step) {
        int count = Math.min(stripCells, likelihoods.precision.length - at);
        System.arraycopy(likelihoods.weightedRe, at, bits[0].re, 0, count);
        System.arraycopy(likelihoods.weightedIm, at, bits[0].im, 0, count);
        if (bitsPerSymbol > 2) {
            System.arraycopy(likelihoods.precision, at, precisions, 0, count);
        }
        for (int bit = 1; bit < bitsPerSymbol / 2; bit++) {
            float boundary = step * (1 << (bitsPerSymbol / 2 - bit));
            fold(bits[bit - 1].re, precisions, boundary, bits[bit].re);
            fold(bits[bit - 1].im, precisions, boundary, bits[bit].im);
        }
    }

    /** The first two soft bits are always those of the real axis. */
    private void keepFour(float[] third, float[] fourth, float gain, int at) {
        Kernels.SOFT_BITS.roundPairs(bits[0].re, bits[1].re, gain, stripCells, firstPairs);
        Kernels.SOFT_BITS.roundPairs(third, fourth, gain, stripCells, secondPairs);
        Kernels.SOFT_BITS.joinPairs(firstPairs, secondPairs, stripCells, fours, at / 2, (fours.length + at) / 2);
    }

    private void keepLast(float[] first, float[] second, float gain, int at) {
        Kernels.SOFT_BITS.roundPairs(first, second, gain, stripCells, firstPairs);
        System.arraycopy(firstPairs, 0, lastPairs, at, stripCells);
    }

    private void gatherQpsk(int first, int count, short[] out) {
        for (int i = 0; i < count; i++) {
            gatheredPairs[i] = lastPairs[cells[first + i]];
        }
        Kernels.SOFT_BITS.splitPairs(gatheredPairs, count, out);
    }

    private void gatherQam16(int first, int count, short[] out) {
        gatherFours(first, count);
        Kernels.SOFT_BITS.splitFours(gatheredFours, count, out);
    }

    private void gatherQam64(int first, int count, short[] out) {
        gatherFours(first, count);
        for (int i = 0; i < count; i++) {
            gatheredPairs[3 * i + 2] = lastPairs[cells[first + i]];
        }
        for (int i = 0; i < count; i++) {
            gatheredPairs[3 * i] = (int) gatheredFours[i];
            gatheredPairs[3 * i + 1] = (int) (gatheredFours[i] >> 32);
        }
        Kernels.SOFT_BITS.splitPairs(gatheredPairs, 3 * count, out);
    }

    /** The shorter such a loop, the more of its reads the processor has under way at once. */
    private void gatherFours(int first, int count) {
        for (int i = 0; i < count; i++) {
            gatheredFours[i] = fours[placesOfFours[first + i]];
        }
    }

    /** Java makes vectors of this by itself. */
    private static void fold(float[] previous, float[] precisions, float boundary, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = boundary * precisions[i] - Math.abs(previous[i]);
        }
    }
}
