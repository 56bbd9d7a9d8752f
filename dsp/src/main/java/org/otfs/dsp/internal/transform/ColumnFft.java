package org.otfs.dsp.internal.transform;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Unitary Fourier transforms down every column of a matrix at once, one column to a vector lane.
 *
 * <p>A row count that is no power of two goes to JTransforms.
 */
public final class ColumnFft {
    private final int rows;
    private final int columns;
    private final int stages;
    private final float[][] twiddles;
    private final ComplexBuffer scratch;
    private final @Nullable LineFft general;

    public ColumnFft(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        boolean powerOfTwo = rows >= 4 && Integer.bitCount(rows) == 1;
        general = powerOfTwo ? null : new LineFft(rows);
        int log2 = powerOfTwo ? Integer.numberOfTrailingZeros(rows) : 0;
        stages = (log2 + 1) / 2;
        twiddles = new float[log2 / 2][];
        for (int stage = 0; stage < twiddles.length; stage++) {
            twiddles[stage] = twiddlesFor(rows >> (2 * stage), stage == 0 ? 1 / Math.sqrt(rows) : 1);
        }
        scratch = new ComplexBuffer(rows * columns);
    }

    /** Transforms {@code in}, which is left as it is, into another buffer. */
    public void forward(ComplexBuffer in, ComplexBuffer out) {
        run(in, out, FftDirection.FORWARD);
    }

    /** Undoes {@link #forward}. */
    public void inverse(ComplexBuffer in, ComplexBuffer out) {
        run(in, out, FftDirection.INVERSE);
    }

    private void run(ComplexBuffer in, ComplexBuffer out, FftDirection direction) {
        if (general != null) {
            for (int column = 0; column < columns; column++) {
                general.transform(in, out, column, columns, direction);
            }
            return;
        }
        // Stockham's form sorts as it goes, by moving between two buffers; the last stage must land in out.
        ComplexBuffer from = in;
        int run = columns;
        for (int stage = 0; stage < stages; stage++, run *= 4) {
            ComplexBuffer to = (stages - stage) % 2 == 1 ? out : scratch;
            if (stage < twiddles.length) {
                // Swapping the real and imaginary parts on both sides turns a transform into its inverse.
                if (direction == FftDirection.INVERSE) {
                    Kernels.FFT.radix4(from.im, from.re, to.im, to.re, run, twiddles[stage]);
                } else {
                    Kernels.FFT.radix4(from.re, from.im, to.re, to.im, run, twiddles[stage]);
                }
            } else {
                Kernels.FFT.radix2(from.re, to.re, rows * columns / 2);
                Kernels.FFT.radix2(from.im, to.im, rows * columns / 2);
            }
            from = to;
        }
    }

    private static float[] twiddlesFor(int length, double scale) {
        float[] table = new float[2 * length];
        for (int butterfly = 0; butterfly < length / 4; butterfly++) {
            for (int output = 0; output < 4; output++) {
                double angle = -2 * Math.PI * butterfly * output / length;
                table[8 * butterfly + 2 * output] = (float) (scale * Math.cos(angle));
                table[8 * butterfly + 2 * output + 1] = (float) (scale * Math.sin(angle));
            }
        }
        return table;
    }
}
