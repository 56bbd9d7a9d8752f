package org.otfs.dsp.internal.estimation;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.Transpose;

/**
 * Turns a band's coefficients into each block's lines or cubics. It evaluates the taps at the points of Gauss's rule, which
 * give the best-fitting polynomial.
 */
final class TapInterpolator {
    /** In a narrower band a straight line misses a tap by less than -30 dB. */
    private static final double CURVED_FROM_CYCLES = 0.18;

    private static final double[] LINE_POINTS = {-1, 1};
    private static final double[] LINE_WEIGHTS = {0.5, 0.5};
    private static final double[] CUBIC_POINTS = {-1.4915318, -0.5888644, 0.5888644, 1.4915318};
    private static final double[] CUBIC_WEIGHTS = {0.1739274, 0.3260726, 0.3260726, 0.1739274};

    /** Where the blocks lie among the samples: the point u of block n lies {@code n + middle + u * perUnit} blocks after the first. */
    record BlockTimes(int samplesPerBlock, double middle, double perUnit) {}

    private final DopplerBand band;
    private final int samplesPerBlock;
    private final int blocks;
    private final Transpose blocksToTaps;
    private final int stride;
    private final double[] weights;
    private final double[] offsets;
    private final float[][] matrices;

    /** From the values at the points to the terms. */
    private final float[][] termWeights;

    TapInterpolator(GridLayout layout, DopplerBand band, BlockTimes timing) {
        this.band = band;
        samplesPerBlock = timing.samplesPerBlock;
        blocks = layout.dopplerBins();
        int taps = layout.maxDelay() + 1;
        stride = Kernels.padded(taps);
        blocksToTaps = new Transpose(stride, taps, tap -> tap * blocks);
        double[] points = isCurved() ? CUBIC_POINTS : LINE_POINTS;
        weights = isCurved() ? CUBIC_WEIGHTS : LINE_WEIGHTS;
        offsets = Arrays.stream(points)
                .map(u -> timing.middle + u * timing.perUnit)
                .toArray();
        matrices = Arrays.stream(offsets)
                .mapToObj(offset -> band.reconstruction(samplesPerBlock * offset, samplesPerBlock, blocks))
                .toArray(float[][]::new);
        termWeights = new float[points.length][points.length];
        for (int term = 0; term < points.length; term++) {
            for (int point = 0; point < points.length; point++) {
                termWeights[term][point] = (float) (weights[point] * TimeVaryingTaps.polynomial(term, points[point]));
            }
        }
    }

    boolean isCurved() {
        return samplesPerBlock * band.halfWidth() > CURVED_FROM_CYCLES;
    }

    /** Writes the taps, with the band moved by {@code centreCycles} a sample. {@code values} is scratch, one for each term and one more. */
    void write(ComplexBuffer coefficients, double centreCycles, ComplexBuffer[] values, TimeVaryingTaps link) {
        for (int point = 0; point < offsets.length; point++) {
            Kernels.ARRAY.matrixProduct(matrices[point], blocks, band.size(), coefficients, stride, values[point]);
            if (centreCycles != 0) {
                RowMixer.shift(values[point], blocks, stride, samplesPerBlock * centreCycles, offsets[point]);
            }
        }
        link.useTerms(offsets.length);
        ComplexBuffer byBlock = values[TimeVaryingTaps.CUBIC_TERMS];
        for (int term = 0; term < offsets.length; term++) {
            byBlock.clear();
            for (int point = 0; point < offsets.length; point++) {
                Kernels.ARRAY.addScaled(values[point].re, termWeights[term][point], byBlock.re);
                Kernels.ARRAY.addScaled(values[point].im, termWeights[term][point], byBlock.im);
            }
            blocksToTaps.copy(byBlock, 0, blocks, 1, link.term(term));
        }
    }

    /**
     * Writes each block's share of the error, and returns its mean. In a wide band the first and last blocks have by far the
     * most, for want of samples beyond them.
     *
     * @param power of all taps together
     * @param powersLeft for each coefficient, the part of that power which the noise kept the filter from recovering
     */
    double shareError(double power, double[] powersLeft, float[] shares) {
        double total = 0;
        for (int block = 0; block < blocks; block++) {
            double error = power;
            for (int point = 0; point < offsets.length; point++) {
                for (int i = 0; i < band.size(); i++) {
                    double reach = matrices[point][block * band.size() + i];
                    error -= weights[point] * reach * reach * band.eigenvalues()[i] * (power - powersLeft[i]);
                }
            }
            shares[block] = (float) Math.max(error, 1e-9);
            total += shares[block];
        }
        for (int block = 0; block < blocks; block++) {
            shares[block] *= (float) (blocks / total);
        }
        return total / blocks;
    }
}
