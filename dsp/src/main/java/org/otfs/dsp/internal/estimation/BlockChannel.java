package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;

/**
 * A channel as the refined receiver sees it: in each block, every delay tap is a straight line in time.
 *
 * <p>The symbol sent in column l meets the gain {@code mean + slope * u}, where u runs through the layer's columns with
 * mean 0 and variance 1. Tap d of block n is at index {@code d * N + n}.
 */
public final class BlockChannel {
    public final ComplexBuffer mean;
    public final ComplexBuffer slope;

    /** The expected squared error of the taps, summed over the delays. */
    public double errorPower;

    private final double centreColumn;
    private final double columnsPerUnit;

    public BlockChannel(GridLayout layout, int layer) {
        mean = new ComplexBuffer((layout.maxDelay() + 1) * layout.dopplerBins());
        slope = new ComplexBuffer(mean.length());
        centreColumn = layout.firstColumn(layer) + (layout.columnCount(layer) - 1) / 2.0;
        columnsPerUnit = layout.columnCount(layer) / Math.sqrt(12);
    }

    /** Returns the column at a value of u. The line through a tap's values at u = -1 and 1 is its best fit. */
    public double columnAt(double u) {
        return centreColumn + u * columnsPerUnit;
    }

    public double unitsAt(int column) {
        return (column - centreColumn) / columnsPerUnit;
    }

    /** Sets one tap of one block from its values at u = -1 and 1. */
    public void set(int index, float earlyRe, float earlyIm, float lateRe, float lateIm) {
        mean.re[index] = 0.5f * (lateRe + earlyRe);
        mean.im[index] = 0.5f * (lateIm + earlyIm);
        slope.re[index] = 0.5f * (lateRe - earlyRe);
        slope.im[index] = 0.5f * (lateIm - earlyIm);
    }
}
