package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.kernel.Triple;

/** One layer's side of expectation propagation: a mean for each symbol and one variance for all of them. */
final class LayerBelief {
    private static final float DAMPING = 0.8f;

    /** Keeps the next variance positive when the constellation taught nothing. */
    private static final float LARGEST_POSTERIOR_SHARE = 0.95f;

    private static final float SMALLEST_VARIANCE = 1e-6f;

    /** What the equaliser last said about each symbol. */
    final Triple evidence;

    /** The posterior mean and energy of each symbol. */
    final Triple moments;

    /** {@link #moments}' means. */
    final ComplexBuffer posteriorMeans;

    final ComplexBuffer means;
    float variance;

    /** The variance of the evidence: one over the signal to interference and noise ratio. */
    float evidenceVariance;

    private final SymbolPrior prior;
    private final float[] confidence;

    LayerBelief(SymbolPrior prior) {
        this.prior = prior;
        int cells = prior.unknown.length;
        evidence = new Triple(cells);
        moments = new Triple(cells);
        posteriorMeans = new ComplexBuffer(moments.re, moments.im);
        means = new ComplexBuffer(cells);
        confidence = new float[cells];
    }

    void forget() {
        means.clear();
        variance = 1;
    }

    /** Takes the equalised residual on the grid, and the equaliser's mean gain. */
    void observe(ComplexBuffer correction, float gain) {
        float usableGain = Math.max(gain, SMALLEST_VARIANCE);
        evidenceVariance = Math.max(1 / usableGain - variance, SMALLEST_VARIANCE);
        float precision = 1 / evidenceVariance;
        combine(means.re, precision, correction.re, precision / usableGain, evidence.re);
        combine(means.im, precision, correction.im, precision / usableGain, evidence.im);
        Arrays.fill(evidence.power, precision);
    }

    /** Sets the posterior from the evidence and the constellation. */
    void weighConstellation() {
        Posterior.compute(prior.constellation, evidence, moments, confidence);
        multiply(moments.re, prior.unknown);
        multiply(moments.im, prior.unknown);
        multiply(moments.power, prior.unknown);
        for (int i = 0; i < prior.knownCount; i++) {
            int cell = prior.cells[i];
            posteriorMeans.set(cell, prior.knownSymbols.re[cell], prior.knownSymbols.im[cell]);
            moments.power[cell] = prior.knownSymbols.power(cell);
        }
    }

    /** Returns the posterior variance, averaged over the layer's symbols. */
    float posteriorVariance() {
        float energy = Kernels.ARRAY.sum(moments.power, 0, confidence.length);
        float explained = Kernels.ARRAY.energy(posteriorMeans, 0, confidence.length);
        return Math.max((energy - explained) / prior.cells.length, SMALLEST_VARIANCE * evidenceVariance);
    }

    /** Divides the evidence out of the posterior, so that the equaliser does not hear its own words again. */
    void propagate() {
        float posterior = Math.min(posteriorVariance(), LARGEST_POSTERIOR_SHARE * evidenceVariance);
        float next = 1 / (1 / posterior - 1 / evidenceVariance);
        update(means.re, moments.re, evidence.re, 1 - DAMPING, DAMPING * next / posterior, DAMPING * next);
        update(means.im, moments.im, evidence.im, 1 - DAMPING, DAMPING * next / posterior, DAMPING * next);
        variance += DAMPING * (next - variance);
    }

    private static void update(
            float[] mean, float[] posterior, float[] evidence, float keep, float take, float remove) {
        for (int i = 0; i < mean.length; i++) {
            mean[i] = keep * mean[i] + take * posterior[i] - remove * evidence[i];
        }
    }

    private static void combine(float[] a, float aWeight, float[] b, float bWeight, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = aWeight * a[i] + bWeight * b[i];
        }
    }

    private static void multiply(float[] values, float[] weights) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= weights[i];
        }
    }
}
