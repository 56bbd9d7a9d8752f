package org.otfs.dsp.internal.transform;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Moves one part of the frame between the grid, time and frequency.
 *
 * <p>Samples and spectra are kept with one block to a column (index {@code l * N + n}), so that the M-point transforms run
 * across vector lanes. Columns outside the part count as empty.
 */
public final class BlockTransforms {
    private final int m;
    private final int n;
    private final int firstColumn;
    private final int columns;
    private final int taps;
    private final int prefix;
    private final ColumnFft alongDoppler;
    private final ColumnFft alongDelay;
    private final int shortLength;
    private final ColumnFft alongTaps;
    private final ComplexBuffer combTurns;
    private final ComplexBuffer byTime;
    private final ComplexBuffer byBlock;

    public BlockTransforms(GridLayout layout, int layer) {
        m = layout.delayBins();
        n = layout.dopplerBins();
        firstColumn = layout.firstColumn(layer);
        columns = layout.columnCount(layer);
        taps = layout.maxDelay() + 1;
        prefix = layout.guardColumns();
        alongDoppler = new ColumnFft(n, m);
        alongDelay = new ColumnFft(m, n);
        shortLength = shortestLengthFor(taps, m);
        int combs = m / shortLength;
        alongTaps = combs == 1 ? alongDelay : new ColumnFft(shortLength, combs * n);
        combTurns = new ComplexBuffer(taps * combs);
        for (int at = 0; at < taps * combs; at++) {
            int tap = at / combs;
            double angle = -2 * Math.PI * tap * (at % combs) / m;
            combTurns.set(at, Math.sqrt(shortLength) * Math.cos(angle), Math.sqrt(shortLength) * Math.sin(angle));
        }
        byTime = new ComplexBuffer(m * n);
        byBlock = new ComplexBuffer(m * n);
    }

    /** The Wigner transform of the samples that the part's data can reach. */
    public void wigner(ComplexBuffer body, ComplexBuffer spectrum) {
        toBlocks(body, prefix, columns + taps - 1);
        alongDelay.forward(byBlock, spectrum);
    }

    /** The frequency response of each block's taps. */
    public void response(ComplexBuffer blockTaps, ComplexBuffer spectrum) {
        // Subcarrier k R + r is value k of a transform R times shorter, over the taps turned by r subcarriers.
        int combs = m / shortLength;
        for (int tap = 0, at = 0; tap < taps; tap++) {
            for (int comb = 0; comb < combs; comb++, at++) {
                Kernels.ARRAY.scale(blockTaps, tap * n, combTurns.re[at], combTurns.im[at], byBlock, at * n, n);
            }
        }
        byBlock.clear(taps * combs * n, (m - taps * combs) * n);
        alongTaps.forward(byBlock, spectrum);
    }

    /** The ISFFT. */
    public void isfft(ComplexBuffer grid, ComplexBuffer spectrum) {
        alongDelay.forward(toSamples(grid), spectrum);
    }

    /** Returns the samples that a grid is sent as, in a buffer that the next call overwrites. */
    public ComplexBuffer toSamples(ComplexBuffer grid) {
        alongDoppler.inverse(grid, byTime);
        toBlocks(byTime, 0, columns);
        return byBlock;
    }

    /** The same with each column weighted. */
    public void weightedIsfft(ComplexBuffer grid, float[] columnWeights, ComplexBuffer spectrum) {
        toSamples(grid);
        for (int column = firstColumn; column < firstColumn + columns; column++) {
            Kernels.ARRAY.scale(byBlock, column * n, columnWeights[column], 0, byBlock, column * n, n);
        }
        alongDelay.forward(byBlock, spectrum);
    }

    /** The SFFT. Only the part's columns of {@code grid} mean anything afterwards. */
    public void sfft(ComplexBuffer spectrum, ComplexBuffer grid) {
        toGrid(toDelays(spectrum), grid);
    }

    /** Undoes {@link #toSamples}. */
    public void toGrid(ComplexBuffer samples, ComplexBuffer grid) {
        Transpose.copy(samples, firstColumn * n, n, columns, n, byTime, firstColumn, m);
        for (int row = 0; row < n; row++) {
            byTime.clear(row * m, firstColumn);
            byTime.clear(row * m + firstColumn + columns, m - firstColumn - columns);
        }
        alongDoppler.forward(byTime, grid);
    }

    /** Returns the inverse M-point transform, in a buffer that the next call overwrites. */
    public ComplexBuffer toDelays(ComplexBuffer spectrum) {
        alongDelay.inverse(spectrum, byBlock);
        return byBlock;
    }

    /** Returns the least power of four that holds the taps and divides M, or else M. */
    private static int shortestLengthFor(int taps, int m) {
        int length = 4;
        while (length < taps) {
            length *= 4;
        }
        return m % length == 0 ? length : m;
    }

    private void toBlocks(ComplexBuffer samples, int start, int count) {
        Transpose.copy(samples, start + firstColumn, m, n, count, byBlock, firstColumn * n, n);
        byBlock.clear(0, firstColumn * n);
        byBlock.clear((firstColumn + count) * n, (m - firstColumn - count) * n);
    }
}
