package org.otfs.dsp.internal.kernel;

import static org.otfs.dsp.internal.kernel.SymbolNodes.SIZE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.receiver.Likelihoods;

/**
 * The inner steps of both detectors.
 *
 * <p>The message-passing kernels each handle the edges of one row of {@link SymbolNodes}.
 * {@code total} has a likelihood for each symbol, and {@code own} one for each edge.
 */
public class DetectorKernels {
    static final float QPSK_LEVEL = (float) Math.sqrt(0.5);

    /** Where the approximation of tanh reaches 1. */
    static final float TANH_LIMIT = 4.97f;

    DetectorKernels() {}

    /**
     * Observations to symbols: sets {@code total} to the sum of the edges' likelihoods, and keeps those in {@code own} if that is given.
     *
     * @param observed what all taps' means leave unexplained of each observation, and the variance of that
     */
    public void gather(
            SymbolNodes nodes,
            Energies kind,
            Gaussians observed,
            float noise,
            @Nullable Likelihoods own,
            Likelihoods total) {
        ComplexBuffer gain = nodes.gains;
        ComplexBuffer means = nodes.messages.mean;
        total.clear();
        float[] energies = kind.of(nodes);
        int firstEnergy = kind.first(nodes);
        for (int shift = 0; shift < nodes.shifts; shift++) {
            for (int symbol = 0, edge = shift * SIZE, at = nodes.landing(shift);
                    symbol < SIZE;
                    symbol++, edge++, at++) {
                float meanRe = means.re[nodes.firstMessage + edge];
                float meanIm = means.im[nodes.firstMessage + edge];
                float variance = energies[firstEnergy + (edge & kind.mask)] - meanRe * meanRe - meanIm * meanIm;
                float gainPower = gain.power(edge);
                float weight = 1 / Math.max(noise, observed.variance[at] - gainPower * variance);
                float restRe = observed.mean.re[at];
                float restIm = observed.mean.im[at];
                float re = weight * (gain.re[edge] * restRe + gain.im[edge] * restIm + gainPower * meanRe);
                float im = weight * (gain.re[edge] * restIm - gain.im[edge] * restRe + gainPower * meanIm);
                total.weightedRe[symbol] += re;
                total.weightedIm[symbol] += im;
                total.precision[symbol] += weight * gainPower;
                if (own != null) {
                    own.weightedRe[edge] = re;
                    own.weightedIm[edge] = im;
                    own.precision[edge] = weight * gainPower;
                }
            }
        }
    }

    /** {@link #gather} for messages of mean 0, where each edge's weight and conjugate gain are known as {@code matched}. It leaves the precisions alone. */
    public void gatherMatched(
            SymbolNodes nodes, ComplexBuffer matched, ComplexBuffer observed, Likelihoods own, Likelihoods total) {
        Arrays.fill(total.weightedRe, 0);
        Arrays.fill(total.weightedIm, 0);
        for (int shift = 0; shift < nodes.shifts; shift++) {
            for (int symbol = 0, edge = shift * SIZE, at = nodes.landing(shift);
                    symbol < SIZE;
                    symbol++, edge++, at++) {
                own.weightedRe[edge] = matched.re[edge] * observed.re[at] - matched.im[edge] * observed.im[at];
                own.weightedIm[edge] = matched.re[edge] * observed.im[at] + matched.im[edge] * observed.re[at];
                total.weightedRe[symbol] += own.weightedRe[edge];
                total.weightedIm[symbol] += own.weightedIm[edge];
            }
        }
    }

    /** Replaces each edge's own likelihood by that of all the symbol's others. */
    public void exclude(SymbolNodes nodes, float[] total, float[] own) {
        for (int edge = 0; edge < nodes.edges(); edge++) {
            own[edge] = total[edge % SIZE] - own[edge];
        }
    }

    /** Moves one moment of the messages part of the way to its fresh value. */
    public void damp(SymbolNodes nodes, float[] fresh, float damping, float[] moments) {
        for (int edge = 0; edge < nodes.edges(); edge++) {
            int at = nodes.firstMessage + edge;
            moments[at] += damping * (nodes.unknown[nodes.firstSymbol + edge % SIZE] * fresh[edge] - moments[at]);
        }
    }

    /** {@link #exclude} and {@link #damp} for one axis of QPSK, whose fresh mean is a tanh of the other edges' likelihoods. A blend that replaces takes the old means for 0. */
    public void dampQpsk(SymbolNodes nodes, float[] total, float[] own, float damping, Blend blend, float[] means) {
        for (int edge = 0; edge < nodes.edges(); edge++) {
            float fresh = QPSK_LEVEL * tanh(2 * QPSK_LEVEL * (total[edge % SIZE] - own[edge]));
            int at = nodes.firstMessage + edge;
            float old = blend == Blend.ADD ? means[at] : 0;
            means[at] = old + damping * (nodes.unknown[nodes.firstSymbol + edge % SIZE] * fresh - old);
        }
    }

    /** Symbols to observations: adds what the messages predict to {@code predicted}. */
    public void scatter(SymbolNodes nodes, Energies kind, Gaussians predicted) {
        ComplexBuffer gain = nodes.gains;
        ComplexBuffer means = nodes.messages.mean;
        float[] energies = kind.of(nodes);
        int firstEnergy = kind.first(nodes);
        for (int shift = 0; shift < nodes.shifts; shift++) {
            for (int symbol = 0, edge = shift * SIZE, at = nodes.landing(shift);
                    symbol < SIZE;
                    symbol++, edge++, at++) {
                float meanRe = means.re[nodes.firstMessage + edge];
                float meanIm = means.im[nodes.firstMessage + edge];
                float variance = energies[firstEnergy + (edge & kind.mask)] - meanRe * meanRe - meanIm * meanIm;
                predicted.mean.re[at] += gain.re[edge] * meanRe - gain.im[edge] * meanIm;
                predicted.mean.im[at] += gain.re[edge] * meanIm + gain.im[edge] * meanRe;
                predicted.variance[at] += gain.power(edge) * variance;
            }
        }
    }

    /**
     * The posterior of one axis of square QAM: sets its mean, adds its energy to {@code energy}, and multiplies
     * {@code confidence} by the probability of its best level. The positive levels come first, and the others are their opposites.
     */
    public void posterior(
            float[] levels, float[] a, float[] b, float[] mean, float[] energy, float[] confidence, int count) {
        for (int i = 0; i < count; i++) {
            float best = Float.NEGATIVE_INFINITY;
            for (float level : levels) {
                best = Math.max(best, level * (2 * a[i] - level * b[i]));
            }
            float total = 0;
            float first = 0;
            float second = 0;
            for (float level : levels) {
                float weight = (float) Math.exp(level * (2 * a[i] - level * b[i]) - best);
                total += weight;
                first += weight * level;
                second += weight * level * level;
            }
            mean[i] = first / total;
            energy[i] += second / total;
            confidence[i] /= total;
        }
    }

    /** Sets out to {@code conj(h) e / d}, where {@code d = variance |h|^2 + noise}, and returns the sum of |h|^2 / d. */
    public float equalize(ComplexBuffer h, ComplexBuffer e, float variance, float noise, ComplexBuffer out) {
        double sum = 0;
        for (int i = 0; i < out.length(); i++) {
            float weight = 1 / (variance * h.power(i) + noise);
            out.re[i] = weight * (h.re[i] * e.re[i] + h.im[i] * e.im[i]);
            out.im[i] = weight * (h.re[i] * e.im[i] - h.im[i] * e.re[i]);
            sum += weight * h.power(i);
        }
        return (float) sum;
    }

    /** Lambert's continued fraction, cut where it is within 1e-4 everywhere. */
    private static float tanh(float value) {
        float x = Math.max(-TANH_LIMIT, Math.min(TANH_LIMIT, value));
        float s = x * x;
        return x * (((s + 378) * s + 17325) * s + 135135) / (((28 * s + 3150) * s + 62370) * s + 135135);
    }
}
