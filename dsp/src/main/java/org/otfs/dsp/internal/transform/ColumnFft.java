package org.otfs.dsp.internal.transform;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.FftKernels;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Fourier transforms down every column of a matrix at once, one column to a vector lane.
 *
 * <p>They work in place, a quarter at a time, so that most steps stay in the nearest cache. One side of such a
 * transform has its rows <em>shuffled</em>: value k lies in row {@link #rowOf}(k). A row count that is no power of two
 * goes to JTransforms.
 */
public final class ColumnFft {
    private final int rows;
    private final int columns;
    private final int[] shuffledRows;

    /** For each angle of less than a quarter turn, its first three multiples. */
    private final float[] twiddles;

    private final @Nullable LineFft general;

    public ColumnFft(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        general = rows >= 4 && Integer.bitCount(rows) == 1 ? null : new LineFft(rows);
        shuffledRows = new int[rows];
        for (int k = 0; k < rows; k++) {
            shuffledRows[k] = general == null ? reversedDigits(k, rows) : k;
        }
        twiddles = new float[rows / 4 * FftKernels.TWIDDLE_FLOATS];
        for (int i = 0; i < twiddles.length / 2; i++) {
            int steps = i / 3 * (i % 3 + 1);
            twiddles[2 * i] = (float) Math.cos(2 * Math.PI * steps / rows);
            twiddles[2 * i + 1] = (float) -Math.sin(2 * Math.PI * steps / rows);
        }
    }

    /** The unitary transform of {@code in}, which is left as it is, into another buffer. Both are in order. */
    public void forward(ComplexBuffer in, ComplexBuffer out) {
        shuffle(in, out);
        fromShuffled(out, FftDirection.FORWARD);
    }

    /** Undoes {@link #forward}. */
    public void inverse(ComplexBuffer in, ComplexBuffer out) {
        shuffle(in, out);
        fromShuffled(out, FftDirection.INVERSE);
    }

    int rowOf(int k) {
        return shuffledRows[k];
    }

    /** Returns the factor that makes the transforms below unitary. Callers fold it into a copy that they make anyway. */
    float unitaryGain() {
        return general == null ? (float) (1 / Math.sqrt(rows)) : 1;
    }

    /** Transforms forward in place, from rows in order to shuffled ones. */
    void toShuffled(ComplexBuffer values) {
        if (general == null) {
            split(values, 0, rows, 0);
        } else {
            transformEach(general, values, FftDirection.FORWARD);
        }
    }

    /** The same for an input of only a few rows, times a gain. Until the parts are that short, a step merely copies. */
    void toShuffled(ComplexBuffer in, int inRows, float gain, ComplexBuffer out) {
        int length = rows;
        while (general == null && length > 1 && length / radix(length) >= inRows) {
            length /= radix(length);
        }
        for (int lowest = 0; lowest < rows / length; lowest++) {
            int first = rowOf(lowest) * columns;
            Kernels.ARRAY.scale(in, 0, gain, 0, out, first, inRows * columns);
            out.clear(first + inRows * columns, (length - inRows) * columns);
            if (general == null) {
                split(out, first, length, lowest);
            } else {
                toShuffled(out);
            }
        }
    }

    /** Transforms in place, from shuffled rows to rows in order. */
    void fromShuffled(ComplexBuffer values, FftDirection direction) {
        if (general != null) {
            transformEach(general, values, direction);
        } else if (direction == FftDirection.FORWARD) {
            join(values.re, values.im, 0, rows, 0);
        } else {
            // Swapping the real and imaginary parts on both sides turns a transform into its inverse.
            join(values.im, values.re, 0, rows, 0);
        }
    }

    /** Takes {@code length} rows, which end as value {@code lowest} and every {@code rows / length}th after it. */
    private void split(ComplexBuffer values, int first, int length, int lowest) {
        if (length == 1) {
            return;
        }
        int radix = radix(length);
        int part = length / radix;
        int run = part * columns;
        if (radix == 2) {
            Kernels.FFT.radix2(values.re, first, run);
            Kernels.FFT.radix2(values.im, first, run);
        } else {
            Kernels.FFT.turnAndRadix4(
                    values.re, values.im, first, run, twiddles, lowest * part * FftKernels.TWIDDLE_FLOATS);
        }
        for (int i = 0; part > 1 && i < radix; i++) {
            split(values, first + i * run, part, lowest + i * (rows / length));
        }
    }

    /** The steps of {@link #split} in reverse order. */
    private void join(float[] re, float[] im, int first, int length, int lowest) {
        int radix = radix(length);
        int part = length / radix;
        int run = part * columns;
        for (int i = 0; part > 1 && i < radix; i++) {
            join(re, im, first + i * run, part, lowest + i * (rows / length));
        }
        if (radix == 2) {
            Kernels.FFT.radix2(re, first, run);
            Kernels.FFT.radix2(im, first, run);
        } else {
            Kernels.FFT.radix4AndTurn(re, im, first, run, twiddles, lowest * part * FftKernels.TWIDDLE_FLOATS);
        }
    }

    private void shuffle(ComplexBuffer in, ComplexBuffer out) {
        float gain = unitaryGain();
        for (int k = 0; k < rows; k++) {
            Kernels.ARRAY.scale(in, k * columns, gain, 0, out, rowOf(k) * columns, columns);
        }
    }

    private void transformEach(LineFft fft, ComplexBuffer values, FftDirection direction) {
        for (int column = 0; column < columns; column++) {
            fft.transform(values, values, column, columns, direction);
        }
    }

    /** An odd power of two is halved first, where that needs no twiddles. */
    private static int radix(int length) {
        return Integer.numberOfTrailingZeros(length) % 2 == 1 ? 2 : 4;
    }

    private static int reversedDigits(int k, int length) {
        int radix = radix(length);
        return length == 1 ? 0 : k % radix * (length / radix) + reversedDigits(k / radix, length / radix);
    }
}
