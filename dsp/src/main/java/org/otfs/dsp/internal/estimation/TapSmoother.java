package org.otfs.dsp.internal.estimation;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Smooths noisy impulse responses with a Wiener filter along time.
 *
 * <p>The filter takes the Doppler spectrum to be flat within a band and scales it to each tap's measured power. The band's
 * width and centre are the ones that make the responses most likely.
 */
final class TapSmoother {
    /** A tap is kept if its energy in the band stands this many deviations over that of noise. */
    private static final double KEEP_DEVIATIONS = 1.5;

    private final int samples;
    private final int taps;
    private final int stride;
    private final List<DopplerBand> bands;
    private final int plannedBand;
    private final TapInterpolator[] interpolators;
    private final ComplexBuffer folded;
    private final ComplexBuffer coefficients;
    private final ComplexBuffer[] values;
    private final float[] coreEnergies;
    private final float[] tapPowers;
    private final double[] powersLeft;
    private int band;
    private double centre;
    private double likelihood;

    /** Takes one response a block, and chooses among all bands. */
    TapSmoother(GridLayout layout, int samples, TapInterpolator.BlockTimes timing) {
        this(
                layout,
                DopplerBand.ladder(layout.profile(), samples),
                DopplerBand.planned(layout.profile(), samples),
                timing);
    }

    /** Takes the bands from the widest down. */
    TapSmoother(GridLayout layout, List<DopplerBand> bands, DopplerBand planned, TapInterpolator.BlockTimes timing) {
        this.bands = bands;
        samples = planned.samples();
        taps = layout.maxDelay() + 1;
        stride = Kernels.padded(taps);
        plannedBand = bands.indexOf(planned);
        interpolators = bands.stream()
                .map(each -> new TapInterpolator(layout, each, timing))
                .toArray(TapInterpolator[]::new);
        folded = new ComplexBuffer((samples + 1) * stride);
        coreEnergies = new float[stride];
        coefficients = new ComplexBuffer(samples * stride);
        values = ComplexBuffer.array(TimeVaryingTaps.CUBIC_TERMS + 1, layout.dopplerBins() * stride);
        tapPowers = new float[taps];
        powersLeft = new double[samples];
    }

    /**
     * Takes the variance of each value of {@code responses}, and returns the expected squared error of the taps
     * together.
     */
    double smooth(ComplexBuffer responses, float noise, TimeVaryingTaps channel) {
        chooseBand(responses, noise);
        DopplerBand chosen = bands.get(band);
        project(responses, chosen, centre, noise);
        double gains = 0;
        for (int i = 0; i < chosen.size(); i++) {
            powersLeft[i] = 0;
            for (int tap = 0; tap < taps; tap++) {
                float signal = tapPowers[tap] * chosen.eigenvalues()[i];
                float gain = signal / (signal + noise);
                coefficients.re[i * stride + tap] *= gain;
                coefficients.im[i * stride + tap] *= gain;
                gains += gain;
                powersLeft[i] += tapPowers[tap] * (1 - gain);
            }
        }

        TapInterpolator interpolator = interpolators[band];
        interpolator.write(coefficients, centre, values, channel);
        if (interpolator.isCurved()) {
            return interpolator.shareError(Kernels.ARRAY.sum(tapPowers, 0, taps), powersLeft, channel.errorShares);
        }
        // A slow tap is known between its samples as well as at them.
        Arrays.fill(channel.errorShares, 1);
        return gains * noise / samples;
    }

    /** Returns the half-width of the band that was last chosen, in cycles a sample. */
    double halfWidth() {
        return bands.get(band).halfWidth();
    }

    /**
     * Narrows the band while that pays: first both edges together, then one at a time. It starts from the planned band or
     * the widest, since a lone path far outside a band gives no hint that widening by one step would help.
     */
    private void chooseBand(ComplexBuffer responses, float noise) {
        double planned = project(responses, bands.get(plannedBand), 0, noise);
        double widest = spillsOver(responses, noise) ? project(responses, bands.get(0), 0, noise) : planned;
        band = widest > planned ? 0 : plannedBand;
        centre = 0;
        likelihood = Math.max(widest, planned);
        boolean narrowed = true;
        while (narrowed) {
            narrowed = narrow(responses, noise, 0);
        }
        do {
            narrowed = narrow(responses, noise, 1) || narrow(responses, noise, -1);
        } while (narrowed);
    }

    /** Tells whether the core of the planned band, which was projected last, leaves more energy than noise would. */
    private boolean spillsOver(ComplexBuffer responses, float noise) {
        int core = bands.get(plannedBand).core();
        double left = Kernels.ARRAY.energy(responses, 0, samples * stride)
                - Kernels.ARRAY.energy(coefficients, 0, core * stride);
        double values = (double) (samples - core) * taps;
        return left > noise * (values + 2 * Math.sqrt(values));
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
        candidate.project(responses, stride, candidateCentre, folded, coefficients);
        float[] eigenvalues = candidate.eigenvalues();
        int core = candidate.core();
        Kernels.ARRAY.columnEnergies(coefficients, core, coreEnergies);
        double total = 0;
        for (int tap = 0; tap < taps; tap++) {
            float energy = coreEnergies[tap];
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
}
