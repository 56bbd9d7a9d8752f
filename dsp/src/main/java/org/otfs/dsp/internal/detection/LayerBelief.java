package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.BlockTransforms;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * One layer's side of expectation propagation: a mean for each symbol and one variance for all of them.
 *
 * <p>Only the constellation needs the grid. The other steps are linear, so they are taken on the samples, where the equalisers work.
 */
final class LayerBelief {
    private static final float DAMPING = 0.8f;

    /** Keeps the next variance positive when the constellation taught nothing. */
    private static final float LARGEST_POSTERIOR_SHARE = 0.95f;

    private static final float SMALLEST_VARIANCE = 1e-6f;

    /** As samples. */
    final ComplexBuffer means;

    /** Likewise. */
    final ComplexBuffer posteriorMeans;

    float variance;

    private final SymbolPrior prior;
    private final BlockTransforms transforms;
    private final SymbolMoments posterior;

    /** The variance of the equaliser's last word: one over the signal to interference and noise ratio. */
    private float extrinsicVariance;

    /** Most frames never leave their first pass, and so spare it the means. */
    private boolean areMeansZero = true;

    /** The samples of the equaliser's last word, less the factor {@link #heardWeight}. They lie in the equaliser's buffer. */
    private ComplexBuffer heard = new ComplexBuffer(0);

    private float heardWeight;
    private ComplexBuffer weightedGrid = new ComplexBuffer(0);

    LayerBelief(SymbolPrior prior, BlockTransforms transforms) {
        this.transforms = transforms;
        this.prior = prior;
        posterior = new SymbolMoments(prior.unknown.length);
        means = new ComplexBuffer(prior.unknown.length);
        posteriorMeans = new ComplexBuffer(prior.unknown.length);
    }

    void forget() {
        if (!areMeansZero) {
            means.clear();
        }
        areMeansZero = true;
        variance = 1;
    }

    /**
     * Turns the equaliser's correction to the means into what it says of each symbol.
     *
     * @param correction samples that are right when multiplied by {@code scale}; they are kept until {@link #propagate}
     * @param gain the equaliser's mean gain
     */
    void hear(ComplexBuffer correction, float scale, float gain, Likelihoods out) {
        float usableGain = Math.max(gain, SMALLEST_VARIANCE);
        extrinsicVariance = Math.max(1 / usableGain - variance, SMALLEST_VARIANCE);
        heard = correction;
        heardWeight = scale / extrinsicVariance / usableGain;
        if (!areMeansZero) {
            Kernels.ARRAY.addScaled(means.re, usableGain / scale, heard.re);
            Kernels.ARRAY.addScaled(means.im, usableGain / scale, heard.im);
        }
        if (weightedGrid.re != out.weightedRe) {
            weightedGrid = new ComplexBuffer(out.weightedRe, out.weightedIm);
        }
        transforms.toGrid(heard, heardWeight, weightedGrid);
        Arrays.fill(out.precision, 1 / extrinsicVariance);
    }

    void weigh(Likelihoods likelihoods) {
        prior.weigh(likelihoods, posterior);
    }

    void adopt(SymbolMoments belief) {
        belief.mean.copyTo(0, posterior.mean, 0, belief.energy.length);
        System.arraycopy(belief.energy, 0, posterior.energy, 0, belief.energy.length);
    }

    /** Divides the likelihoods out of the posterior, so that the equaliser does not hear its own words again. */
    void propagate() {
        float meanVariance = Kernels.ARRAY.totalVariance(posterior) / prior.cells.length;
        float bounded = Math.min(
                Math.max(meanVariance, SMALLEST_VARIANCE * extrinsicVariance),
                LARGEST_POSTERIOR_SHARE * extrinsicVariance);
        float next = 1 / (1 / bounded - 1 / extrinsicVariance);
        float take = DAMPING * next / bounded;
        float remove = DAMPING * next * heardWeight;
        transforms.toSamples(posterior.mean, posteriorMeans);
        update(means.re, posteriorMeans.re, heard.re, 1 - DAMPING, take, remove);
        update(means.im, posteriorMeans.im, heard.im, 1 - DAMPING, take, remove);
        transforms.clearOutside(means);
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
