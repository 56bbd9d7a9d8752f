package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;

/** Shifts impulse responses in Doppler. Each is a row, and the rows are equally far apart in time. */
final class RowMixer {
    private RowMixer() {}

    /** Multiplies row r by {@code exp(j 2 pi cyclesPerRow (firstTime + r))}. */
    static void shift(
            ComplexBuffer in, int rows, int stride, double cyclesPerRow, double firstTime, ComplexBuffer out) {
        double stepRe = Math.cos(2 * Math.PI * cyclesPerRow);
        double stepIm = Math.sin(2 * Math.PI * cyclesPerRow);
        double re = Math.cos(2 * Math.PI * cyclesPerRow * firstTime);
        double im = Math.sin(2 * Math.PI * cyclesPerRow * firstTime);
        for (int row = 0; row < rows; row++) {
            Kernels.ARRAY.scale(in, row * stride, (float) re, (float) im, out, row * stride, stride);
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
    }
}
