package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/** One layer's side of expectation propagation: a mean for each symbol and one variance for all of them. */
final class LayerBelief {
    private static final float DAMPING = 0.8f;

    /** Keeps the next variance positive when the constellation taught nothing. */
    private static final float LARGEST_POSTERIOR_SHARE = 0.95f;

    private static final float SMALLEST_VARIANCE = 1e-6f;

    final SymbolMoments posterior;
    final ComplexBuffer means;
    float variance;

    private final SymbolPrior prior;

    /** The variance of the equaliser's last word: one over the signal to interference and noise ratio. */
    private float extrinsicVariance;

    /** Most frames never leave their first pass, and so spare it the means. */
    private boolean areMeansZero = true;

    private ComplexBuffer correction = new ComplexBuffer(0);

    LayerBelief(SymbolPrior prior) {
        this.prior = prior;
        posterior = new SymbolMoments(prior.unknown.length);
        means = new ComplexBuffer(prior.unknown.length);
    }

    void forget() {
        if (!areMeansZero) {
            means.clear();
        }
        areMeansZero = true;
        variance = 1;
    }

    /** Takes the equaliser's mean gain, and returns the weight of its correction in the likelihoods. */
    float takeGain(float gain) {
        float usableGain = Math.max(gain, SMALLEST_VARIANCE);
        extrinsicVariance = Math.max(1 / usableGain - variance, SMALLEST_VARIANCE);
        return 1 / extrinsicVariance / usableGain;
    }

    /** Returns where the weighted correction goes. */
    ComplexBuffer correctionIn(Likelihoods out) {
        if (correction.re != out.weightedRe) {
            correction = new ComplexBuffer(out.weightedRe, out.weightedIm);
        }
        return correction;
    }

    /** Turns the weighted correction into what the equaliser says of each symbol. */
    void complete(Likelihoods out) {
        float precision = 1 / extrinsicVariance;
        if (!areMeansZero) {
            Kernels.ARRAY.addScaled(means.re, precision, out.weightedRe);
            Kernels.ARRAY.addScaled(means.im, precision, out.weightedIm);
        }
        Arrays.fill(out.precision, precision);
    }

    void weigh(Likelihoods likelihoods) {
        prior.weigh(likelihoods, posterior);
    }

    void adopt(SymbolMoments belief) {
        belief.mean.copyTo(0, posterior.mean, 0, belief.energy.length);
        System.arraycopy(belief.energy, 0, posterior.energy, 0, belief.energy.length);
    }

    /** Divides the likelihoods out of the posterior, so that the equaliser does not hear its own words again. */
    void propagate(Likelihoods likelihoods) {
        float meanVariance = Kernels.ARRAY.totalVariance(posterior) / prior.cells.length;
        float bounded = Math.min(
                Math.max(meanVariance, SMALLEST_VARIANCE * extrinsicVariance),
                LARGEST_POSTERIOR_SHARE * extrinsicVariance);
        float next = 1 / (1 / bounded - 1 / extrinsicVariance);
        update(
                means.re,
                posterior.mean.re,
                likelihoods.weightedRe,
                1 - DAMPING,
                DAMPING * next / bounded,
                DAMPING * next);
        update(
                means.im,
                posterior.mean.im,
                likelihoods.weightedIm,
                1 - DAMPING,
                DAMPING * next / bounded,
                DAMPING * next);
        variance += DAMPING * (next - variance);
        areMeansZero = false;
    }

    private static void update(
            float[] mean, float[] posterior, float[] likelihoods, float keep, float take, float remove) {
        for (int i = 0; i < mean.length; i++) {
            mean[i] = keep * mean[i] + take * posterior[i] - remove * likelihoods[i];
        }
    }
}
