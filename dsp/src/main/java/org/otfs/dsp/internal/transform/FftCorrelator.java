package org.otfs.dsp.internal.transform;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Blend;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Correlates a signal with long references, as a product of spectra.
 *
 * <p>The signal is written into a matrix row by row. Its FFT is then one down the columns, a twiddle, and one along the rows (Bailey's four
 * steps), and both fill the vector lanes. The spectra stay shuffled, which a product cannot notice.
 */
public final class FftCorrelator {
    private static final int FEWEST_POINTS = Kernels.PADDING * Kernels.PADDING;

    private final int points;
    private final int rows;
    private final int columns;
    private final ColumnFft downColumns;
    private final ColumnFft alongRows;
    private final Transpose toRows;
    private final Transpose toColumns;
    private final ComplexBuffer twiddles;
    private final ComplexBuffer inverseTwiddles;
    private final ComplexBuffer matrix;
    private final ComplexBuffer spectrum;
    private final ComplexBuffer product;

    public FftCorrelator(int mostSamples) {
        points = Math.max(FEWEST_POINTS, Integer.highestOneBit(2 * mostSamples - 1));
        rows = 1 << (Integer.numberOfTrailingZeros(points) / 2);
        columns = points / rows;
        downColumns = new ColumnFft(rows, columns);
        alongRows = new ColumnFft(columns, rows);
        toRows = new Transpose(columns, columns, column -> column * rows);
        toColumns = new Transpose(rows, rows, row -> row * columns);
        twiddles = new ComplexBuffer(points);
        inverseTwiddles = new ComplexBuffer(points);
        for (int k = 0; k < rows; k++) {
            for (int column = 0; column < columns; column++) {
                double angle = 2 * Math.PI * k * column / points;
                twiddles.set(downColumns.rowOf(k) * columns + column, Math.cos(angle), -Math.sin(angle));
                inverseTwiddles.set(downColumns.rowOf(k) * columns + column, Math.cos(angle), Math.sin(angle));
            }
        }
        matrix = new ComplexBuffer(points);
        spectrum = new ComplexBuffer(points);
        product = new ComplexBuffer(points);
    }

    /** Returns a reference in the form that {@link #correlate} takes. */
    public ComplexBuffer prepare(ComplexBuffer reference) {
        ComplexBuffer prepared = new ComplexBuffer(points);
        transform(reference, reference.length(), prepared);
        for (int k = 0; k < points; k++) {
            prepared.set(k, prepared.re[k] / points, -prepared.im[k] / points);
        }
        return prepared;
    }

    /** Takes the first {@code count} samples. */
    public void load(ComplexBuffer signal, int count) {
        transform(signal, count, spectrum);
    }

    /** Sets {@code out[lag]} to the sum of {@code signal[lag + t] conj(reference[t])}. The reference must fit the signal at each lag. */
    public void correlate(ComplexBuffer prepared, ComplexBuffer out, int lags) {
        multiply(spectrum, prepared, product);
        alongRows.fromShuffled(product, FftDirection.INVERSE);
        toColumns.copy(product, 0, columns, 1, matrix);
        multiply(matrix, inverseTwiddles, matrix);
        downColumns.fromShuffled(matrix, FftDirection.INVERSE);
        matrix.copyTo(0, out, 0, lags);
    }

    private void transform(ComplexBuffer in, int count, ComplexBuffer out) {
        in.copyTo(0, matrix, 0, count);
        matrix.clear(count, points - count);
        downColumns.toShuffled(matrix);
        multiply(matrix, twiddles, matrix);
        toRows.copy(matrix, 0, rows, 1, out);
        alongRows.toShuffled(out);
    }

    private void multiply(ComplexBuffer values, ComplexBuffer factors, ComplexBuffer out) {
        Kernels.ARRAY.mix(values, 0, factors, 1, 0, Blend.REPLACE, out, 0, points);
    }
}
