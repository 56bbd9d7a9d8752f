package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * One link as taps over time: in each block, every delay tap is a straight line in time.
 *
 * <p>The symbol sent in column l meets the gain {@code mean + slope * u}, where u runs through the layer's columns with
 * mean 0 and variance 1. Tap d of block n is at index {@code d * N + n}.
 */
public final class TimeVaryingTaps {
    public final ComplexBuffer mean;
    public final ComplexBuffer slope;

    private final int m;
    private final int n;
    private final int firstColumn;
    private final int columns;

    private final double centreColumn;
    private final double columnsPerUnit;

    public TimeVaryingTaps(GridLayout layout, int layer) {
        mean = new ComplexBuffer((layout.maxDelay() + 1) * layout.dopplerBins());
        slope = new ComplexBuffer(mean.length());
        m = layout.delayBins();
        n = layout.dopplerBins();
        // A part that wraps around the block's end has symbols at both ends of it.
        boolean wraps = layout.firstColumn(layer) + layout.columnCount(layer) > m;
        firstColumn = wraps ? 0 : layout.firstColumn(layer);
        columns = wraps ? m : layout.columnCount(layer);
        centreColumn = firstColumn + (columns - 1) / 2.0;
        columnsPerUnit = columns / Math.sqrt(12);
    }

    /** Returns the power of the taps, without that of their change within a block. */
    public double meanPower() {
        return Kernels.ARRAY.energy(mean, 0, mean.length()) / n;
    }

    public double slopePower() {
        return Kernels.ARRAY.energy(slope, 0, slope.length()) / n;
    }

    void clear() {
        mean.clear();
        slope.clear();
    }

    /** Writes one tap's gain for every sample of the frame. */
    void sample(int delay, ComplexBuffer gains) {
        for (int block = 0, at = delay * n; block < n; block++, at++) {
            for (int column = 0; column < m; column++) {
                double u = unitsAt(column);
                gains.set(block * m + column, mean.re[at] + u * slope.re[at], mean.im[at] + u * slope.im[at]);
            }
        }
    }

    /** Sets one tap to the lines that fit its gains best. */
    void fit(int delay, ComplexBuffer gains) {
        for (int block = 0, at = delay * n; block < n; block++, at++) {
            mean.set(at, 0, 0);
            slope.set(at, 0, 0);
            for (int column = firstColumn; column < firstColumn + columns; column++) {
                float re = gains.re[block * m + column] / columns;
                float im = gains.im[block * m + column] / columns;
                mean.set(at, mean.re[at] + re, mean.im[at] + im);
                slope.set(at, slope.re[at] + unitsAt(column) * re, slope.im[at] + unitsAt(column) * im);
            }
        }
    }

    /** Returns the column at a value of u. The line through a tap's values at u = -1 and 1 is its best fit. */
    public double columnAt(double u) {
        return centreColumn + u * columnsPerUnit;
    }

    public double unitsAt(int column) {
        return (column - centreColumn) / columnsPerUnit;
    }

    /** Sets one tap of one block from its values at u = -1 and 1. */
    void set(int index, float earlyRe, float earlyIm, float lateRe, float lateIm) {
        mean.re[index] = 0.5f * (lateRe + earlyRe);
        mean.im[index] = 0.5f * (lateIm + earlyIm);
        slope.re[index] = 0.5f * (lateRe - earlyRe);
        slope.im[index] = 0.5f * (lateIm - earlyIm);
    }
}
