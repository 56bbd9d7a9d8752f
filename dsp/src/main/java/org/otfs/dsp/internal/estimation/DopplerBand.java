package org.otfs.dsp.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Profile;
import org.otfs.dsp.internal.filter.Pulses;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * The natural basis (Slepian's) of a tap that is sampled evenly and whose Doppler spectrum is flat within a band.
 * In it the Wiener filter is one gain per coefficient. Immutable, and shared because it is slow to compute.
 */
final class DopplerBand {
    private static final double SMALLEST_EIGENVALUE = 1e-5;
    private static final double LADDER_STEP = 1.35;

    /** Toward half a cycle a block, a band that is a little too wide costs much at the frame's ends. */
    private static final double LONGEST_STEP = 0.05;

    private static final double WIDEST = 0.48;

    /** Lists are the keys here, since Java 17 takes a twentieth of a second to link the first record's hash code. */
    private static final Map<List<Number>, DopplerBand> COMPUTED = new ConcurrentHashMap<>();

    private final int samples;
    private final double halfWidth;
    private final double[][] vectors;
    private final float[] eigenvalues;
    private final float[] evenRows;
    private final float[] oddRows;
    private final int core;
    private final Map<List<Number>, float[]> reconstructions = new ConcurrentHashMap<>();

    private DopplerBand(int samples, double halfWidth) {
        this.samples = samples;
        this.halfWidth = halfWidth;
        // This tridiagonal matrix has the covariance's eigenvectors, without its clusters of near-equal eigenvalues.
        double[] diagonal = new double[samples];
        double[] beside = new double[samples - 1];
        Arrays.setAll(diagonal, i -> Math.pow((samples - 1) / 2.0 - i, 2) * Math.cos(2 * Math.PI * halfWidth));
        Arrays.setAll(beside, i -> (i + 1) * (samples - 1 - i) / 2.0);
        vectors = new EigenDecompositionSymmetric(diagonal, beside).getVT().getData();
        double[] values = Arrays.stream(vectors).mapToDouble(this::variance).toArray();
        eigenvalues = new float
                [(int) Arrays.stream(values)
                        .filter(value -> value > SMALLEST_EIGENVALUE)
                        .count()];
        for (int i = 0; i < eigenvalues.length; i++) {
            eigenvalues[i] = (float) values[i];
        }
        core = (int)
                Arrays.stream(values).filter(value -> value > 0.1 * values[0]).count();
        evenRows = firstHalves(0);
        oddRows = firstHalves(1);
    }

    /** Returns the band that the link is laid out for: any path's shift, measured from any other's, with a little to spare. */
    static DopplerBand planned(Profile profile, int samples) {
        return of(samples, Math.min(0.35, 2 * profile.maxDopplerHz() / profile.spacingHz() + 0.03));
    }

    /** Returns bands from the widest that the samples allow, through the planned one, to one in which a tap barely moves. */
    static List<DopplerBand> ladder(Profile profile, int samples) {
        List<DopplerBand> bands = new ArrayList<>();
        double planned = planned(profile, samples).halfWidth;
        double narrowest = Math.max(0.1 / samples, 0.002);
        for (double width = planned; bands.isEmpty() || width > narrowest; width /= LADDER_STEP) {
            bands.add(of(samples, width));
        }
        for (double width = planned; width < WIDEST; ) {
            width = Math.min(WIDEST, Math.min(width * LADDER_STEP, width + LONGEST_STEP));
            bands.add(0, of(samples, width));
        }
        return bands;
    }

    static DopplerBand of(int samples, double halfWidth) {
        return COMPUTED.computeIfAbsent(List.of(samples, halfWidth), key -> new DopplerBand(samples, halfWidth));
    }

    int samples() {
        return samples;
    }

    /** Returns the largest shift, in cycles per sample. */
    double halfWidth() {
        return halfWidth;
    }

    int size() {
        return eigenvalues.length;
    }

    /** Returns how many of the first coefficients hold nearly all of a tap's energy. */
    int core() {
        return core;
    }

    /** Returns each coefficient's variance for a tap of unit power. */
    float[] eigenvalues() {
        return eigenvalues;
    }

    /**
     * Writes the coefficients of each column of responses, with the band moved by {@code centreCycles} a sample. The
     * basis vectors are even and odd in turn, so folding the responses about their middle halves the work.
     */
    void project(ComplexBuffer responses, int stride, double centreCycles, ComplexBuffer scratch, ComplexBuffer out) {
        int half = halfSamples();
        int foldAt = half * stride;
        // The second half goes backwards, from the last row. A middle row has no partner there.
        scratch.clear(2 * foldAt - stride, stride);
        RowMixer.shift(responses, 0, stride, half, stride, -centreCycles, 0, scratch, 0);
        RowMixer.shift(
                responses,
                (samples - 1) * stride,
                -stride,
                samples / 2,
                stride,
                centreCycles,
                1 - samples,
                scratch,
                foldAt);
        Kernels.FFT.radix2(scratch.re, 0, foldAt);
        Kernels.FFT.radix2(scratch.im, 0, foldAt);
        Kernels.ARRAY.matrixProduct(evenRows, (size() + 1) / 2, half, scratch, 0, stride, out, 0, 2 * stride);
        Kernels.ARRAY.matrixProduct(oddRows, size() / 2, half, scratch, foldAt, stride, out, stride, 2 * stride);
    }

    /** Returns the matrix of the {@code count} directions that lie furthest outside the band. */
    float[] outside(int count) {
        float[] matrix = new float[count * samples];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = (float) vectors[samples - count + i / samples][i % samples];
        }
        return matrix;
    }

    /** Returns the matrix from coefficients to the tap's values at times {@code offset}, {@code offset + step} and so on. */
    float[] reconstruction(double offset, int step, int times) {
        return reconstructions.computeIfAbsent(List.of(offset, step, times), key -> reconstruct(offset, step, times));
    }

    private float[] reconstruct(double offset, int step, int times) {
        double[] correlations = new double[step * times + samples];
        Arrays.setAll(correlations, i -> correlation(offset + i - samples));
        float[] matrix = new float[times * size()];
        for (int time = 0; time < times; time++) {
            for (int i = 0; i < size(); i++) {
                double sum = 0;
                for (int sample = 0; sample < samples; sample++) {
                    sum += correlations[step * time - sample + samples] * vectors[i][sample];
                }
                matrix[time * size() + i] = (float) (sum / eigenvalues[i]);
            }
        }
        return matrix;
    }

    /** An eigenvalue, from the row of the covariance where its vector is largest. */
    private double variance(double[] vector) {
        int row = 0;
        for (int i = 1; i < samples; i++) {
            row = Math.abs(vector[i]) > Math.abs(vector[row]) ? i : row;
        }
        double product = 0;
        for (int i = 0; i < samples; i++) {
            product += correlation(row - i) * vector[i];
        }
        return product / vector[row];
    }

    private double correlation(double blocks) {
        return Pulses.sinc(2 * halfWidth * blocks);
    }

    private int halfSamples() {
        return (samples + 1) / 2;
    }

    /** Returns the first half of every other basis vector. */
    private float[] firstHalves(int firstVector) {
        int half = halfSamples();
        float[] matrix = new float[(size() + 1 - firstVector) / 2 * half];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = (float) vectors[firstVector + 2 * (i / half)][i % half];
        }
        return matrix;
    }
}
