package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Gaussians;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.PulseShape;

/**
 * The antennas' received grids, one below the other, as message passing uses them.
 *
 * <p>Each row runs on past its last column into a copy of its first ones, turned as the pulses demand. A tap's edges in a
 * row are then one unbroken run, wherever they wrap.
 */
final class ObservationNodes {
    /** The sum over taps of the messages' means and variances, gathered for the next iteration. */
    final Gaussians predicted;

    /** The received value less the predicted mean, and the predicted variance plus the noise. */
    final Gaussians residual;

    private final int m;
    private final int n;
    private final int rows;
    private final int overhang;
    private final int stride;
    private final ComplexBuffer received;
    private final ComplexBuffer rowTurns;
    private boolean rectangular;

    ObservationNodes(int delayBins, int dopplerBins, int maxDelay, int antennas) {
        m = delayBins;
        n = dopplerBins;
        rows = antennas * n;
        overhang = maxDelay;
        stride = m + maxDelay + Kernels.PADDING;
        predicted = new Gaussians(rows * stride);
        residual = new Gaussians(rows * stride);
        received = new ComplexBuffer(rows * stride);
        rowTurns = new ComplexBuffer(n);
        for (int row = 0; row < n; row++) {
            rowTurns.set(row, Math.cos(2 * Math.PI * row / n), Math.sin(2 * Math.PI * row / n));
        }
    }

    int antennas() {
        return rows / n;
    }

    int index(int antenna, int row, int column) {
        return (antenna * n + row) * stride + column;
    }

    void load(int antenna, ComplexBuffer grid, PulseShape pulses) {
        rectangular = pulses == PulseShape.RECTANGULAR;
        for (int row = 0; row < n; row++) {
            grid.copyTo(row * m, received, index(antenna, row, 0), m);
            received.clear(index(antenna, row, m), stride - m);
        }
    }

    /** Takes a known symbol's echo out of the received values for good. */
    void remove(int index, float re, float im) {
        received.re[index] -= re;
        received.im[index] -= im;
    }

    /** Gives each row of the prediction the variances of all its antenna's rows together. */
    void poolVariances() {
        float[] variance = predicted.variance;
        for (int first = 0; first < rows * stride; first += n * stride) {
            for (int row = 1; row < n; row++) {
                for (int column = 0; column < stride; column++) {
                    variance[first + column] += variance[first + row * stride + column];
                }
            }
            for (int row = 1; row < n; row++) {
                System.arraycopy(variance, first, variance, first + row * stride, stride);
            }
        }
    }

    /** Turns the prediction into the residual, and starts a new prediction. */
    void subtractPrediction(float noise) {
        subtract(received.re, predicted.mean.re, residual.mean.re);
        subtract(received.im, predicted.mean.im, residual.mean.im);
        float[] variance = residual.variance;
        float[] predictedVariance = predicted.variance;
        for (int i = 0; i < variance.length; i++) {
            variance[i] = predictedVariance[i] + noise;
        }
        for (int row = 0; row < rows; row++) {
            joinOverhang(row * stride, rectangular ? rowTurns.re[row % n] : 1, rectangular ? rowTurns.im[row % n] : 0);
        }
        clearPrediction();
    }

    void clearPrediction() {
        predicted.mean.clear();
        Arrays.fill(predicted.variance, 0);
    }

    private void joinOverhang(int rowStart, float turnRe, float turnIm) {
        for (int start = rowStart, end = rowStart + m; start < rowStart + overhang; start++, end++) {
            float re = residual.mean.re[start] + residual.mean.re[end] * turnRe + residual.mean.im[end] * turnIm;
            float im = residual.mean.im[start] + residual.mean.im[end] * turnRe - residual.mean.re[end] * turnIm;
            residual.mean.re[start] = re;
            residual.mean.im[start] = im;
            residual.mean.re[end] = re * turnRe - im * turnIm;
            residual.mean.im[end] = re * turnIm + im * turnRe;
            residual.variance[start] += predicted.variance[end];
            residual.variance[end] = residual.variance[start];
        }
    }

    private static void subtract(float[] a, float[] b, float[] difference) {
        for (int i = 0; i < difference.length; i++) {
            difference[i] = a[i] - b[i];
        }
    }
}
