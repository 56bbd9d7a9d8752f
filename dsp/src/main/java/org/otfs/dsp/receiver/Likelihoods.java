package org.otfs.dsp.receiver;

import java.util.Arrays;

/**
 * A Gaussian likelihood for the symbol x in each cell. Its logarithm is {@code 2 Re(conj(a) x) - b |x|^2}, so a / b
 * estimates x with variance 1 / b, independent likelihoods add, and zeros mean that the symbol is erased.
 */
public final class Likelihoods {
    /** The real part of a: the estimate times its precision. */
    public final float[] weightedRe;

    /** The imaginary part of a. */
    public final float[] weightedIm;

    /** b: one over the variance. */
    public final float[] precision;

    /** Makes erased cells. */
    public Likelihoods(int length) {
        weightedRe = new float[length];
        weightedIm = new float[length];
        precision = new float[length];
    }

    /** Says that a cell's symbol is this value, give or take Gaussian noise of this variance. */
    public void set(int cell, double re, double im, double variance) {
        if (!(variance > 0)) {
            throw new IllegalArgumentException("an estimate's variance must be above 0, not " + variance);
        }
        weightedRe[cell] = (float) (re / variance);
        weightedIm[cell] = (float) (im / variance);
        precision[cell] = (float) (1 / variance);
    }

    /** Erases every cell. */
    public void clear() {
        Arrays.fill(weightedRe, 0);
        Arrays.fill(weightedIm, 0);
        Arrays.fill(precision, 0);
    }

    /** Copies {@code count} cells to {@code target}. */
    public void copyTo(int offset, Likelihoods target, int targetOffset, int count) {
        System.arraycopy(weightedRe, offset, target.weightedRe, targetOffset, count);
        System.arraycopy(weightedIm, offset, target.weightedIm, targetOffset, count);
        System.arraycopy(precision, offset, target.precision, targetOffset, count);
    }
}
