package org.otfs.dsp.internal.estimation;

import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Smooths noisy impulse responses, one per block, with a Wiener filter along time.
 *
 * <p>The filter takes the Doppler spectrum to be flat within a band and scales it to each tap's measured power. The band's
 * width and centre are the ones that make the responses most likely.
 */
final class TapSmoother {
    /** A tap is kept if its energy in the band stands this many deviations over that of noise. */
    private static final double KEEP_DEVIATIONS = 1.5;

    private final int samples;
    private final int blocks;
    private final int taps;
    private final int stride;
    private final double earlyOffset;
    private final double lateOffset;
    private final List<DopplerBand> bands;
    private final float[][] earlyMatrices;
    private final float[][] lateMatrices;
    private final ComplexBuffer shifted;
    private final ComplexBuffer coefficients;
    private final ComplexBuffer early;
    private final ComplexBuffer late;
    private final float[] tapPowers;
    private int band;
    private double centre;
    private double likelihood;

    /** In block n, the points u = -1 and 1 lie at the times of samples {@code n + earlyOffset} and {@code n + lateOffset}. */
    TapSmoother(GridLayout layout, int samples, double earlyOffset, double lateOffset) {
        this.samples = samples;
        this.earlyOffset = earlyOffset;
        this.lateOffset = lateOffset;
        blocks = layout.dopplerBins();
        taps = layout.maxDelay() + 1;
        stride = Kernels.padded(taps);
        bands = DopplerBand.ladder(layout.profile(), samples);
        earlyMatrices = bands.stream()
                .map(each -> each.reconstruction(earlyOffset, blocks))
                .toArray(float[][]::new);
        lateMatrices = bands.stream()
                .map(each -> each.reconstruction(lateOffset, blocks))
                .toArray(float[][]::new);
        shifted = new ComplexBuffer(samples * stride);
        coefficients = new ComplexBuffer(samples * stride);
        early = new ComplexBuffer(blocks * stride);
        late = new ComplexBuffer(blocks * stride);
        tapPowers = new float[taps];
    }

    /**
     * Takes the variance of each value of {@code responses}, and returns the expected squared error of the taps
     * together.
     */
    double smooth(ComplexBuffer responses, float noise, TimeVaryingTaps channel) {
        chooseBand(responses, noise);
        DopplerBand chosen = bands.get(band);
        project(responses, chosen, centre, noise);
        double error = 0;
        for (int i = 0; i < chosen.size(); i++) {
            for (int tap = 0; tap < taps; tap++) {
                float signal = tapPowers[tap] * chosen.eigenvalues()[i];
                float gain = signal / (signal + noise);
                coefficients.re[i * stride + tap] *= gain;
                coefficients.im[i * stride + tap] *= gain;
                error += gain;
            }
        }

        Kernels.ARRAY.matrixProduct(earlyMatrices[band], blocks, chosen.size(), coefficients, stride, early);
        Kernels.ARRAY.matrixProduct(lateMatrices[band], blocks, chosen.size(), coefficients, stride, late);
        if (centre != 0) {
            shift(early, blocks, centre, earlyOffset, early);
            shift(late, blocks, centre, lateOffset, late);
        }
        for (int tap = 0; tap < taps; tap++) {
            for (int block = 0, at = tap; block < blocks; block++, at += stride) {
                channel.set(tap * blocks + block, early.re[at], early.im[at], late.re[at], late.im[at]);
            }
        }
        return error * noise / samples;
    }

    /**
     * Narrows the band while that pays: first both edges together, then one at a time. It starts from the widest, since a
     * lone path far outside a band gives no hint that widening by one step would help.
     */
    private void chooseBand(ComplexBuffer responses, float noise) {
        band = 0;
        centre = 0;
        likelihood = project(responses, bands.get(band), centre, noise);
        boolean narrowed = true;
        while (narrowed) {
            narrowed = narrow(responses, noise, 0);
        }
        do {
            narrowed = narrow(responses, noise, 1) || narrow(responses, noise, -1);
        } while (narrowed);
    }

    /** Tries the next narrower band that keeps the upper edge (1), the centre (0) or the lower edge (-1). */
    private boolean narrow(ComplexBuffer responses, float noise, int keptEdge) {
        int next = band + 1;
        if (next == bands.size()) {
            return false;
        }
        double nextCentre = centre
                + keptEdge * (bands.get(band).halfWidth() - bands.get(next).halfWidth());
        double nextLikelihood = project(responses, bands.get(next), nextCentre, noise);
        if (!(nextLikelihood > likelihood)) {
            return false;
        }
        band = next;
        centre = nextCentre;
        likelihood = nextLikelihood;
        return true;
    }

    /** Fills the coefficients and tap powers, and returns the log-likelihood over that of noise alone. */
    private double project(ComplexBuffer responses, DopplerBand candidate, double candidateCentre, float noise) {
        if (candidateCentre != 0) {
            shift(responses, samples, -candidateCentre, 0, shifted);
        }
        Kernels.ARRAY.matrixProduct(
                candidate.projection(),
                candidate.size(),
                samples,
                candidateCentre == 0 ? responses : shifted,
                stride,
                coefficients);
        float[] eigenvalues = candidate.eigenvalues();
        int core = candidate.core();
        double total = 0;
        for (int tap = 0; tap < taps; tap++) {
            float energy = 0;
            for (int i = 0; i < core; i++) {
                energy += coefficients.power(i * stride + tap);
            }
            boolean kept = energy > (core + KEEP_DEVIATIONS * Math.sqrt(core)) * noise;
            tapPowers[tap] = kept ? (energy - core * noise) / samples : 0;
            total += kept ? tapLikelihood(tap, eigenvalues, tapPowers[tap] / noise, noise) : 0;
        }
        return total;
    }

    private double tapLikelihood(int tap, float[] eigenvalues, float snr, float noise) {
        double explained = 0;
        double determinant = 1;
        double logDeterminant = 0;
        for (int i = 0; i < eigenvalues.length; i++) {
            double spread = 1 + snr * eigenvalues[i];
            explained += coefficients.power(i * stride + tap) * (1 - 1 / spread);
            determinant *= spread;
            if (determinant > 1e200) {
                logDeterminant += Math.log(determinant);
                determinant = 1;
            }
        }
        return explained / noise - logDeterminant - Math.log(determinant);
    }

    private void shift(ComplexBuffer in, int rows, double cyclesPerRow, double firstTime, ComplexBuffer out) {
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
