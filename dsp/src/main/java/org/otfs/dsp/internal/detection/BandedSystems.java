package org.otfs.dsp.internal.detection;

import static org.otfs.dsp.internal.kernel.BandKernels.SYSTEMS;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Hermitian banded systems, side by side as in {@link org.otfs.dsp.internal.kernel.BandKernels}, solved by Cholesky's factors
 * A = F F*. The caller writes a row of A, up to its diagonal, and has it factored before it writes the next.
 */
final class BandedSystems {
    /** The rows of A, each replaced by that of F. */
    final ComplexBuffer entries;

    private final int size;
    private final float[] inverseDiagonal;
    private final float[] ones = new float[SYSTEMS];
    private int width;

    BandedSystems(int size, int widest) {
        this.size = size;
        entries = new ComplexBuffer(size * widest * SYSTEMS);
        inverseDiagonal = new float[size * SYSTEMS];
        Arrays.fill(ones, 1);
    }

    /** Starts new systems, whose rows have this many entries up to and with the diagonal. */
    void start(int rowWidth) {
        width = rowWidth;
    }

    int firstColumn(int row) {
        return Math.max(0, row - width + 1);
    }

    /** Returns an entry's position in {@link #entries}. */
    int at(int row, int column) {
        return (row + 1) * (width - 1) + column;
    }

    /** Factors a row, with {@code loading} added to its diagonal. */
    void factor(int row, float loading) {
        int first = firstColumn(row);
        int from = at(row, first);
        for (int column = first; column < row; column++) {
            Kernels.BAND.eliminate(
                    entries,
                    from,
                    entries,
                    at(column, first),
                    1,
                    column - first,
                    at(row, column),
                    inverseDiagonal,
                    column);
        }
        Kernels.BAND.eliminate(entries, from, entries, from, 1, row - first, at(row, row), ones, 0);
        for (int system = 0; system < SYSTEMS; system++) {
            // Rounding can leave the signal's part just below zero.
            float pivot = Math.abs(entries.re[at(row, row) * SYSTEMS + system]) + loading;
            inverseDiagonal[row * SYSTEMS + system] = 1 / (float) Math.sqrt(pivot);
        }
    }

    /** Replaces the conjugate of b by the solution of A x = b. */
    void solveFromConjugate(ComplexBuffer values) {
        whiten(values);
        for (int i = 0; i < size * SYSTEMS; i++) {
            values.im[i] = -values.im[i];
        }
        for (int row = size - 1; row >= 0; row--) {
            int below = Math.min(width - 1, size - 1 - row);
            Kernels.BAND.eliminate(
                    values, row + 1, entries, at(row + 1, row), width - 1, below, row, inverseDiagonal, row);
        }
    }

    /** Divides by the conjugate of F. For real values b, the energy of the result is b* A^-1 b. */
    void whiten(ComplexBuffer values) {
        for (int row = 0; row < size; row++) {
            int first = firstColumn(row);
            Kernels.BAND.eliminate(values, first, entries, at(row, first), 1, row - first, row, inverseDiagonal, row);
        }
    }
}
