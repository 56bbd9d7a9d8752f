package org.otfs.dsp.internal.ofdm;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.kernel.Blend;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;

/**
 * The matrix from P subcarriers of a response to its first P taps. A comb's steps are not all equal, so this is near a
 * Fourier transform but not quite one.
 *
 * <p>The response is a polynomial whose coefficients are the taps. Lagrange's formula gives it at P evenly spaced
 * frequencies, and from those a Fourier transform does lead to the taps.
 */
final class CombInverse {
    private CombInverse() {}

    /** Returns a row for each subcarrier of the comb, with its weight in each tap, times a gain. */
    static ComplexBuffer weights(int[] comb, int subcarriers, double gain) {
        int count = comb.length;
        double[] known = Arrays.stream(comb)
                .mapToDouble(place -> (double) place / subcarriers)
                .toArray();
        // So that no even frequency is a known one, where the formula would divide by zero.
        double offset = 0.5 / subcarriers / count;
        double[] even = new double[count];
        Arrays.setAll(even, k -> offset + (double) k / count);
        double[] products =
                Arrays.stream(even).map(cycles -> chordProduct(cycles, known)).toArray();
        LineFft fft = new LineFft(count);
        ComplexBuffer turns = new ComplexBuffer(count);
        Mixer.fillPhasors(gain / Math.sqrt(count), 0, offset, turns, count);
        ComplexBuffer line = new ComplexBuffer(count);
        ComplexBuffer weights = new ComplexBuffer(count * count);
        for (int pilot = 0; pilot < count; pilot++) {
            double ownProduct = chordProduct(known[pilot], known);
            for (int k = 0; k < count; k++) {
                double size = products[k] / (chord(even[k] - known[pilot]) * ownProduct);
                double angle = -Math.PI * (count - 1) * (even[k] - known[pilot]);
                line.set(k, size * Math.cos(angle), size * Math.sin(angle));
            }
            fft.transform(line, line, 0, 1, FftDirection.INVERSE);
            Kernels.ARRAY.mix(line, 0, turns, 1, 0, Blend.REPLACE, weights, pilot * count, count);
        }
        return weights;
    }

    /** Multiplies the chords to all other frequencies. The whole is moderate, but a part of it could overflow. */
    private static double chordProduct(double cycles, double[] others) {
        double logarithm = 0;
        double sign = 1;
        for (double other : others) {
            double chord = other == cycles ? 1 : chord(cycles - other);
            logarithm += Math.log(Math.abs(chord));
            sign *= Math.signum(chord);
        }
        return sign * Math.exp(logarithm);
    }

    private static double chord(double cycles) {
        return 2 * Math.sin(Math.PI * cycles);
    }
}
