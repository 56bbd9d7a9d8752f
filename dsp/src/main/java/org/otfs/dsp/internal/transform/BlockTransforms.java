package org.otfs.dsp.internal.transform;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Moves one part of the frame between the grid, time and frequency.
 *
 * <p>Samples and spectra are kept with one block to a column (index {@code l N + n}), so that the M-point transforms
 * run across vector lanes. Columns outside the part count as empty. All spectra have their subcarriers in one shuffled
 * order, which nothing that works cell by cell can notice.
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
    private final Transpose dataToBlocks;
    private final Transpose echoesToBlocks;
    private final Transpose blocksToGrid;
    private final ComplexBuffer byTime;

    public BlockTransforms(GridLayout layout, int layer) {
        m = layout.delayBins();
        n = layout.dopplerBins();
        firstColumn = layout.firstColumn(layer);
        columns = layout.columnCount(layer);
        taps = layout.maxDelay() + 1;
        prefix = layout.guardColumns();
        alongDoppler = new ColumnFft(n, m);
        alongDelay = new ColumnFft(m, n);
        dataToBlocks = new Transpose(m, columns, column -> (firstColumn + column) * n);
        echoesToBlocks = new Transpose(m, columns + taps - 1, column -> (firstColumn + column) * n);
        blocksToGrid = new Transpose(n, n, block -> alongDoppler.rowOf(block) * m + firstColumn);
        byTime = new ComplexBuffer(m * n);
    }

    /** The Wigner transform of the samples that the part's data can reach. */
    public void wigner(ComplexBuffer body, ComplexBuffer spectrum) {
        echoesToBlocks.copy(body, prefix + firstColumn, n, alongDelay.unitaryGain(), spectrum);
        clearOutside(spectrum, columns + taps - 1);
        alongDelay.toShuffled(spectrum);
    }

    /** The frequency response of each block's taps. */
    public void response(ComplexBuffer blockTaps, ComplexBuffer spectrum) {
        alongDelay.toShuffled(blockTaps, taps, (float) Math.sqrt(m) * alongDelay.unitaryGain(), spectrum);
    }

    /** The spectra of the blocks. After {@link #toSamples}, this completes the ISFFT. */
    public void toSpectrum(ComplexBuffer samples, ComplexBuffer spectrum) {
        alongDelay.toShuffled(samples, m, alongDelay.unitaryGain(), spectrum);
    }

    /** The same with each column weighted. */
    public void toSpectrum(ComplexBuffer samples, float[] columnWeights, ComplexBuffer spectrum) {
        float gain = alongDelay.unitaryGain();
        for (int column = firstColumn; column < firstColumn + columns; column++) {
            Kernels.ARRAY.scale(samples, column * n, gain * columnWeights[column], 0, spectrum, column * n, n);
        }
        clearOutside(spectrum, columns);
        alongDelay.toShuffled(spectrum);
    }

    /** Writes the samples that a grid is sent as. */
    public void toSamples(ComplexBuffer grid, ComplexBuffer samples) {
        alongDoppler.inverse(grid, byTime);
        dataToBlocks.copy(byTime, firstColumn, n, 1, samples);
        clearOutside(samples, columns);
    }

    /** The reverse of {@link #toSamples}, times a gain. After {@link #toDelays}, this completes the SFFT. */
    public void toGrid(ComplexBuffer samples, float gain, ComplexBuffer grid) {
        blocksToGrid.copy(samples, firstColumn * n, columns, gain * alongDoppler.unitaryGain(), grid);
        for (int row = 0; row < n; row++) {
            grid.clear(row * m, firstColumn);
            grid.clear(row * m + firstColumn + columns, m - firstColumn - columns);
        }
        alongDoppler.fromShuffled(grid, FftDirection.FORWARD);
    }

    /** Runs the inverse M-point transform in place, and returns the factor that would make it unitary. */
    public float toDelays(ComplexBuffer spectrum) {
        alongDelay.fromShuffled(spectrum, FftDirection.INVERSE);
        return alongDelay.unitaryGain();
    }

    /** Empties the columns outside the part. */
    public void clearOutside(ComplexBuffer samples) {
        clearOutside(samples, columns);
    }

    private void clearOutside(ComplexBuffer samples, int count) {
        samples.clear(0, firstColumn * n);
        samples.clear((firstColumn + count) * n, (m - firstColumn - count) * n);
    }
}
