package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * The linear minimum-mean-square-error filter of every time-frequency cell, with a small matrix in each.
 *
 * <p>With D = H V H* + noise, layer s gets {@code h_s* D^-1 e}. D is factored as L L* and both sides are whitened by L.
 * Every step acts on whole spectra, so the cells fill the vector lanes whatever the number of antennas.
 */
final class CellEqualizer {
    private final int antennas;
    private final int layers;
    private final int cells;
    private final ComplexBuffer[][] factor;
    private final float[][] inverseDiagonal;
    private final ComplexBuffer[][] whiteResponses;
    private final ComplexBuffer[] whiteErrors;

    CellEqualizer(int antennas, int layers, int cells) {
        this.antennas = antennas;
        this.layers = layers;
        this.cells = cells;
        int scratch = isScalar() ? 0 : cells;
        factor = new ComplexBuffer[antennas][];
        Arrays.setAll(factor, row -> ComplexBuffer.array(row + 1, scratch));
        inverseDiagonal = new float[antennas][scratch];
        whiteResponses = new ComplexBuffer[layers][];
        Arrays.setAll(whiteResponses, layer -> ComplexBuffer.array(antennas, scratch));
        whiteErrors = ComplexBuffer.array(antennas, scratch);
    }

    /**
     * @param responses by layer, then antenna
     * @param gains receives each layer's mean of {@code h_s* D^-1 h_s}
     */
    void equalize(
            ComplexBuffer[][] responses,
            ComplexBuffer[] errors,
            float[] variances,
            float noise,
            ComplexBuffer[] out,
            float[] gains) {
        if (isScalar()) {
            gains[0] = Kernels.DETECTOR.equalize(responses[0][0], errors[0], variances[0], noise, out[0]) / cells;
            return;
        }
        factorCovariance(responses, variances, noise);
        whiten(errors, whiteErrors);
        for (int layer = 0; layer < layers; layer++) {
            whiten(responses[layer], whiteResponses[layer]);
            out[layer].clear();
            gains[layer] = 0;
            for (int antenna = 0; antenna < antennas; antenna++) {
                Kernels.ARRAY.addConjugateProduct(whiteErrors[antenna], whiteResponses[layer][antenna], 1, out[layer]);
                gains[layer] += Kernels.ARRAY.energy(whiteResponses[layer][antenna], 0, cells) / cells;
            }
        }
    }

    private boolean isScalar() {
        return antennas == 1 && layers == 1;
    }

    private void factorCovariance(ComplexBuffer[][] responses, float[] variances, float noise) {
        for (int row = 0; row < antennas; row++) {
            for (int column = 0; column <= row; column++) {
                ComplexBuffer entry = factor[row][column];
                entry.clear();
                for (int layer = 0; layer < layers; layer++) {
                    Kernels.ARRAY.addConjugateProduct(
                            responses[layer][row], responses[layer][column], variances[layer], entry);
                }
                for (int i = 0; i < column; i++) {
                    Kernels.ARRAY.addConjugateProduct(factor[row][i], factor[column][i], -1, entry);
                }
                if (column < row) {
                    multiply(entry, inverseDiagonal[column]);
                } else {
                    inverseRoot(entry.re, noise, inverseDiagonal[row]);
                }
            }
        }
    }

    private void whiten(ComplexBuffer[] in, ComplexBuffer[] out) {
        for (int row = 0; row < antennas; row++) {
            in[row].copyTo(0, out[row], 0, cells);
            for (int i = 0; i < row; i++) {
                Kernels.ARRAY.addProduct(factor[row][i], out[i], -1, out[row]);
            }
            multiply(out[row], inverseDiagonal[row]);
        }
    }

    private static void inverseRoot(float[] signal, float noise, float[] out) {
        for (int i = 0; i < out.length; i++) {
            // Rounding can leave the signal's part just below zero.
            out[i] = 1 / (float) Math.sqrt(Math.abs(signal[i]) + noise);
        }
    }

    private static void multiply(ComplexBuffer values, float[] weights) {
        float[] re = values.re;
        float[] im = values.im;
        for (int i = 0; i < weights.length; i++) {
            re[i] *= weights[i];
            im[i] *= weights[i];
        }
    }
}
