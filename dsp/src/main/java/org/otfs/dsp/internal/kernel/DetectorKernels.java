package org.otfs.dsp.internal.kernel;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * The inner steps of both detectors.
 *
 * <p>The message-passing kernels each handle the edges of one tap in one row. {@code gain} is the tap's gain in each
 * column; {@code messages} holds the mean and energy that each symbol last sent along its edge.
 */
public class DetectorKernels {
    static final float QPSK_LEVEL = (float) Math.sqrt(0.5);

    DetectorKernels() {}

    /**
     * Observations to symbols: adds each edge's likelihood to {@code total}, and keeps it in {@code own} if that is given.
     *
     * @param observed what all taps' means leave unexplained of each observation, and the variance of that
     */
    public void gather(
            ComplexBuffer gain,
            ComplexBuffer means,
            float[] energies,
            int messageAt,
            Gaussians observed,
            int observedAt,
            float noise,
            @Nullable Likelihoods own,
            Likelihoods total) {
        for (int i = 0; i < total.weightedRe.length; i++) {
            float meanRe = means.re[messageAt + i];
            float meanIm = means.im[messageAt + i];
            float gainPower = gain.power(i);
            float variance = energies[messageAt + i] - meanRe * meanRe - meanIm * meanIm;
            float weight = 1 / Math.max(noise, observed.variance[observedAt + i] - gainPower * variance);
            float restRe = observed.mean.re[observedAt + i];
            float restIm = observed.mean.im[observedAt + i];
            float re = weight * (gain.re[i] * restRe + gain.im[i] * restIm + gainPower * meanRe);
            float im = weight * (gain.re[i] * restIm - gain.im[i] * restRe + gainPower * meanIm);
            total.weightedRe[i] += re;
            total.weightedIm[i] += im;
            total.precision[i] += weight * gainPower;
            if (own != null) {
                own.weightedRe[i] = re;
                own.weightedIm[i] = im;
                own.precision[i] = weight * gainPower;
            }
        }
    }

    /** {@link #gather} for messages of mean 0, where each edge's weight and conjugate gain are known as {@code matched}. It leaves the precisions alone. */
    public void gatherMatched(
            ComplexBuffer matched, ComplexBuffer observed, int observedAt, Likelihoods own, Likelihoods total) {
        for (int i = 0; i < matched.length(); i++) {
            float re = observed.re[observedAt + i];
            float im = observed.im[observedAt + i];
            own.weightedRe[i] = matched.re[i] * re - matched.im[i] * im;
            own.weightedIm[i] = matched.re[i] * im + matched.im[i] * re;
            total.weightedRe[i] += own.weightedRe[i];
            total.weightedIm[i] += own.weightedIm[i];
        }
    }

    /**
     * Symbols to observations: damps the {@code fresh} means and energies into the messages, and adds what they
     * predict to {@code predicted}. Where {@code unknown} is 0 there is no symbol.
     */
    public void scatter(
            ComplexBuffer gain,
            SymbolMoments fresh,
            float[] unknown,
            float damping,
            SymbolMoments messages,
            int messageAt,
            Gaussians predicted,
            int predictedAt) {
        for (int i = 0; i < fresh.mean.re.length; i++) {
            int at = messageAt + i;
            messages.mean.re[at] += damping * (unknown[at] * fresh.mean.re[i] - messages.mean.re[at]);
            messages.mean.im[at] += damping * (unknown[at] * fresh.mean.im[i] - messages.mean.im[at]);
            messages.energy[at] += damping * (unknown[at] * fresh.energy[i] - messages.energy[at]);
            predict(
                    gain,
                    i,
                    messages.mean.re[at],
                    messages.mean.im[at],
                    messages.energy[at],
                    predicted,
                    predictedAt + i);
        }
    }

    /** {@link #scatter} for QPSK, whose fresh mean is a tanh of the other edges' likelihoods and whose energy is fixed. A blend that replaces takes the old means for 0. */
    public void scatterQpsk(
            ComplexBuffer gain,
            Likelihoods own,
            Likelihoods total,
            float[] unknown,
            float damping,
            Blend blend,
            SymbolMoments messages,
            int messageAt,
            Gaussians predicted,
            int predictedAt) {
        for (int i = 0; i < own.weightedRe.length; i++) {
            int at = messageAt + i;
            float freshRe = QPSK_LEVEL * tanh(2 * QPSK_LEVEL * (total.weightedRe[i] - own.weightedRe[i]));
            float freshIm = QPSK_LEVEL * tanh(2 * QPSK_LEVEL * (total.weightedIm[i] - own.weightedIm[i]));
            float oldRe = blend == Blend.ADD ? messages.mean.re[at] : 0;
            float oldIm = blend == Blend.ADD ? messages.mean.im[at] : 0;
            messages.mean.re[at] = oldRe + damping * (unknown[at] * freshRe - oldRe);
            messages.mean.im[at] = oldIm + damping * (unknown[at] * freshIm - oldIm);
            predict(gain, i, messages.mean.re[at], messages.mean.im[at], unknown[at], predicted, predictedAt + i);
        }
    }

    /** Adds what messages of mean 0 predict, whose energy is {@code unknown}. */
    public void scatterUniform(
            ComplexBuffer gain, float[] unknown, int messageAt, Gaussians predicted, int predictedAt) {
        for (int i = 0; i < gain.length(); i++) {
            predicted.variance[predictedAt + i] += gain.power(i) * unknown[messageAt + i];
        }
    }

    /** Replaces each edge's own likelihood by that of all the others. */
    public void exclude(float[] total, float[] own) {
        for (int i = 0; i < own.length; i++) {
            own[i] = total[i] - own[i];
        }
    }

    /**
     * The posterior of one axis of square QAM: sets its mean, adds its energy to {@code energy}, and multiplies
     * {@code confidence} by the probability of its best level. The positive levels come first, and the others are their opposites.
     */
    public void posterior(float[] levels, float[] a, float[] b, float[] mean, float[] energy, float[] confidence) {
        for (int i = 0; i < mean.length; i++) {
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

    private static void predict(
            ComplexBuffer gain, int i, float re, float im, float energy, Gaussians predicted, int at) {
        predicted.mean.re[at] += gain.re[i] * re - gain.im[i] * im;
        predicted.mean.im[at] += gain.re[i] * im + gain.im[i] * re;
        predicted.variance[at] += gain.power(i) * (energy - re * re - im * im);
    }

    /** Lambert's continued fraction, cut where it is within 1e-4 everywhere; it reaches 1 at 4.97. */
    private static float tanh(float value) {
        float x = Math.max(-4.97f, Math.min(4.97f, value));
        float s = x * x;
        return x * (((s + 378) * s + 17325) * s + 135135) / (((28 * s + 3150) * s + 62370) * s + 135135);
    }
}
