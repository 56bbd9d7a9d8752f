package org.otfs.dsp.internal.transform;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.otfs.dsp.ComplexBuffer;

/** Turns rows into columns, so that a transform along the other axis can run across vector lanes too. */
public final class Transpose {
    private static final int TILE = 8;

    private final int inStride;
    private final int[] outRowStarts;

    /** Takes where in the output each column of the input starts, as a row. */
    public Transpose(int inStride, int columns, IntUnaryOperator outRowStart) {
        this.inStride = inStride;
        outRowStarts = new int[columns];
        Arrays.setAll(outRowStarts, outRowStart);
    }

    /** Sets {@code out[outRowStart(c) + r]} to {@code gain in[inAt + r inStride + c]}. */
    public void copy(ComplexBuffer in, int inAt, int rows, float gain, ComplexBuffer out) {
        copy(in.re, inAt, rows, gain, out.re);
        copy(in.im, inAt, rows, gain, out.im);
    }

    private void copy(float[] in, int inAt, int rows, float gain, float[] out) {
        int stride = inStride;
        int[] starts = outRowStarts;
        int row = 0;
        // Eight rows at a time: more, a power of two apart, would evict each other from the cache.
        for (; row + TILE <= rows; row += TILE) {
            int from = inAt + row * stride;
            for (int column = 0; column < starts.length; column++) {
                int to = starts[column] + row;
                out[to] = gain * in[from + column];
                out[to + 1] = gain * in[from + stride + column];
                out[to + 2] = gain * in[from + 2 * stride + column];
                out[to + 3] = gain * in[from + 3 * stride + column];
                out[to + 4] = gain * in[from + 4 * stride + column];
                out[to + 5] = gain * in[from + 5 * stride + column];
                out[to + 6] = gain * in[from + 6 * stride + column];
                out[to + 7] = gain * in[from + 7 * stride + column];
            }
        }
        for (; row < rows; row++) {
            for (int column = 0; column < starts.length; column++) {
                out[starts[column] + row] = gain * in[inAt + row * stride + column];
            }
        }
    }
}
