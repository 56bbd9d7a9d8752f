package org.otfs.dsp.internal.estimation;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * One link as taps over time: in each block, every delay tap is a straight line in time, or a cubic if it moves fast.
 *
 * <p>The symbol sent in column l meets the gain {@code mean + slope u + ...}, where u runs through the layer's columns with
 * mean 0 and variance 1. The terms are Legendre's polynomials at unit power. Tap d of block n is at index {@code d N + n}.
 */
public final class TimeVaryingTaps {
    public static final int LINE_TERMS = 2;

    /** A cubic misses a path at half the subcarrier spacing by less than -40 dB. */
    public static final int CUBIC_TERMS = 4;

    public final ComplexBuffer mean;
    public final ComplexBuffer slope;

    /** Each block's part in the estimate's error, as a multiple of the mean. */
    public final float[] errorShares;

    private final ComplexBuffer[] terms;
    private final int m;
    private final int n;
    private final int firstColumn;
    private final int columns;
    private final double centreColumn;
    private final double columnsPerUnit;
    private int termCount = LINE_TERMS;

    public TimeVaryingTaps(GridLayout layout, int layer) {
        m = layout.delayBins();
        n = layout.dopplerBins();
        terms = ComplexBuffer.array(CUBIC_TERMS, (layout.maxDelay() + 1) * n);
        mean = terms[0];
        slope = terms[1];
        errorShares = new float[n];
        Arrays.fill(errorShares, 1);
        // A part that wraps around the block's end has symbols at both ends of it.
        boolean wraps = layout.firstColumn(layer) + layout.columnCount(layer) > m;
        firstColumn = wraps ? 0 : layout.firstColumn(layer);
        columns = wraps ? m : layout.columnCount(layer);
        centreColumn = firstColumn + (columns - 1) / 2.0;
        columnsPerUnit = columns / Math.sqrt(12);
    }

    /** Returns what a term of 1 adds to the gain at u. */
    public static double polynomial(int term, double u) {
        return switch (term) {
            case 0 -> 1;
            case 1 -> u;
            case 2 -> Math.sqrt(5) * (u * u - 1) / 2;
            default -> Math.sqrt(7.0 / 3) * u * (5 * u * u - 9) / 6;
        };
    }

    /** Returns that for every term. */
    public static float[] polynomials(double u) {
        float[] values = new float[CUBIC_TERMS];
        for (int term = 0; term < CUBIC_TERMS; term++) {
            values[term] = (float) polynomial(term, u);
        }
        return values;
    }

    /** Returns how many terms are in use. */
    public int termCount() {
        return termCount;
    }

    /** Returns one term of all taps: the mean, the slope and so on. */
    public ComplexBuffer term(int term) {
        return terms[term];
    }

    /** Returns the power of the taps, without that of their change within a block. */
    public double meanPower() {
        return Kernels.ARRAY.energy(mean, 0, mean.length()) / n;
    }

    public double slopePower() {
        return Kernels.ARRAY.energy(slope, 0, slope.length()) / n;
    }

    /** Returns the power of this term and all higher ones. From the slope on, that is the change within a block. */
    public double powerFromTerm(int first) {
        double power = 0;
        for (int term = first; term < termCount; term++) {
            power += Kernels.ARRAY.energy(terms[term], 0, mean.length()) / n;
        }
        return power;
    }

    /** Returns the whole power of one tap. */
    public double tapPower(int delay) {
        double energy = 0;
        for (int term = 0; term < termCount; term++) {
            energy += Kernels.ARRAY.energy(terms[term], delay * n, n);
        }
        return energy / n;
    }

    /** Returns the column at a value of u. */
    public double columnAt(double u) {
        return centreColumn + u * columnsPerUnit;
    }

    public double unitsAt(int column) {
        return (column - centreColumn) / columnsPerUnit;
    }

    /** Leaves straight lines at zero. */
    void clear() {
        mean.clear();
        slope.clear();
        Arrays.fill(errorShares, 1);
        termCount = LINE_TERMS;
    }

    /** Terms that come into use start at zero. */
    void useTerms(int count) {
        for (int term = termCount; term < count; term++) {
            terms[term].clear();
        }
        termCount = count;
    }

    /** Writes one tap's gain for every sample of the frame. */
    void sample(int delay, ComplexBuffer gains) {
        gains.clear();
        for (int term = 0; term < termCount; term++) {
            for (int column = 0; column < m; column++) {
                float weight = (float) polynomial(term, unitsAt(column));
                for (int block = 0; block < n; block++) {
                    gains.re[block * m + column] += weight * terms[term].re[delay * n + block];
                    gains.im[block * m + column] += weight * terms[term].im[delay * n + block];
                }
            }
        }
    }

    /** Sets one tap to the cubics that fit its gains best. */
    void fit(int delay, ComplexBuffer gains) {
        useTerms(CUBIC_TERMS);
        for (int term = 0; term < termCount; term++) {
            terms[term].clear(delay * n, n);
            for (int column = firstColumn; column < firstColumn + columns; column++) {
                float weight = (float) polynomial(term, unitsAt(column)) / columns;
                for (int block = 0; block < n; block++) {
                    terms[term].re[delay * n + block] += weight * gains.re[block * m + column];
                    terms[term].im[delay * n + block] += weight * gains.im[block * m + column];
                }
            }
        }
    }
}
