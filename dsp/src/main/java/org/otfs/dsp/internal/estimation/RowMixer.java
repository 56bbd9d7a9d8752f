package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;

/** Shifts impulse responses in Doppler. Each is a row, and the rows are equally far apart in time. */
final class RowMixer {
    private RowMixer() {}

    /** Multiplies row r by {@code exp(j 2 pi cyclesPerRow (firstTime + r))}. */
    static void shift(ComplexBuffer responses, int rows, int stride, double cyclesPerRow, double firstTime) {
        shift(responses, 0, stride, rows, stride, cyclesPerRow, firstTime, responses, 0);
    }

    /** The same into another buffer, for rows that are read {@code inStep} values apart. */
    static void shift(
            ComplexBuffer in,
            int inAt,
            int inStep,
            int rows,
            int stride,
            double cyclesPerRow,
            double firstTime,
            ComplexBuffer out,
            int outAt) {
        double stepRe = Math.cos(2 * Math.PI * cyclesPerRow);
        double stepIm = Math.sin(2 * Math.PI * cyclesPerRow);
        double re = Math.cos(2 * Math.PI * cyclesPerRow * firstTime);
        double im = Math.sin(2 * Math.PI * cyclesPerRow * firstTime);
        for (int row = 0; row < rows; row++) {
            Kernels.ARRAY.scale(in, inAt + row * inStep, (float) re, (float) im, out, outAt + row * stride, stride);
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
    }
}
