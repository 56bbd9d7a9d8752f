package org.otfs.dsp.internal.transform;

import org.otfs.dsp.ComplexBuffer;

/** Turns rows into columns, so that a transform along the other axis can run across vector lanes too. */
public final class Transpose {
    private static final int TILE = 8;

    private Transpose() {}

    /** Sets {@code out[outAt + c * outStride + r]} to {@code in[inAt + r * inStride + c]}. */
    public static void copy(
            ComplexBuffer in,
            int inAt,
            int inStride,
            int rows,
            int columns,
            ComplexBuffer out,
            int outAt,
            int outStride) {
        copy(in.re, inAt, inStride, rows, columns, out.re, outAt, outStride);
        copy(in.im, inAt, inStride, rows, columns, out.im, outAt, outStride);
    }

    private static void copy(
            float[] in, int inAt, int inStride, int rows, int columns, float[] out, int outAt, int outStride) {
        int row = 0;
        // Eight rows at a time: more, a power of two apart, would evict each other from the cache.
        for (; row + TILE <= rows; row += TILE) {
            int from = inAt + row * inStride;
            for (int column = 0, to = outAt + row; column < columns; column++, to += outStride) {
                out[to] = in[from + column];
                out[to + 1] = in[from + inStride + column];
                out[to + 2] = in[from + 2 * inStride + column];
                out[to + 3] = in[from + 3 * inStride + column];
                out[to + 4] = in[from + 4 * inStride + column];
                out[to + 5] = in[from + 5 * inStride + column];
                out[to + 6] = in[from + 6 * inStride + column];
                out[to + 7] = in[from + 7 * inStride + column];
            }
        }
        for (; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                out[outAt + column * outStride + row] = in[inAt + row * inStride + column];
            }
        }
    }
}
