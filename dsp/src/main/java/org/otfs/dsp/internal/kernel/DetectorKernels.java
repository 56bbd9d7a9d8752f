package org.otfs.dsp.internal.kernel;

import org.otfs.dsp.ComplexBuffer;

/**
 * The inner steps of both detectors.
 *
 * <p>Evidence about a symbol x is a Gaussian likelihood, kept as a complex a and a real b: its logarithm is
 * {@code 2 Re(conj(a) x) - b |x|^2}. So a / b estimates x with variance 1 / b, and independent evidence adds.
 *
 * <p>The message-passing kernels each handle the edges of one tap in one row. {@code gain} is the tap's gain in each
 * column; {@code messages} holds the mean and energy that each symbol last sent along its edge.
 */
public class DetectorKernels {
    static final float QPSK_LEVEL = (float) Math.sqrt(0.5);

    DetectorKernels() {}

    /**
     * Observations to symbols: writes each edge's evidence to {@code own} and adds it to {@code total}.
     *
     * @param observed what all taps' means leave unexplained of each observation, and the variance of that
     */
    public void gather(
            ComplexBuffer gain,
            Triple messages,
            float[] energies,
            int messageAt,
            Triple observed,
            int observedAt,
            float noise,
            Triple own,
            Triple total) {
        for (int i = 0; i < own.re.length; i++) {
            float meanRe = messages.re[messageAt + i];
            float meanIm = messages.im[messageAt + i];
            float gainPower = gain.power(i);
            float variance = energies[messageAt + i] - meanRe * meanRe - meanIm * meanIm;
            float weight = 1 / Math.max(noise, observed.power[observedAt + i] - gainPower * variance);
            float restRe = observed.re[observedAt + i];
            float restIm = observed.im[observedAt + i];
            own.re[i] = weight * (gain.re[i] * restRe + gain.im[i] * restIm + gainPower * meanRe);
            own.im[i] = weight * (gain.re[i] * restIm - gain.im[i] * restRe + gainPower * meanIm);
            own.power[i] = weight * gainPower;
            total.re[i] += own.re[i];
            total.im[i] += own.im[i];
            total.power[i] += own.power[i];
        }
    }

    /**
     * Symbols to observations: damps the {@code fresh} means and energies into the messages, and adds what they
     * predict to {@code predicted}. Where {@code unknown} is 0 there is no symbol.
     */
    public void scatter(
            ComplexBuffer gain,
            Triple fresh,
            float[] unknown,
            float damping,
            Triple messages,
            int messageAt,
            Triple predicted,
            int predictedAt) {
        for (int i = 0; i < fresh.re.length; i++) {
            int at = messageAt + i;
            messages.re[at] += damping * (unknown[at] * fresh.re[i] - messages.re[at]);
            messages.im[at] += damping * (unknown[at] * fresh.im[i] - messages.im[at]);
            messages.power[at] += damping * (unknown[at] * fresh.power[i] - messages.power[at]);
            predict(gain, i, messages.re[at], messages.im[at], messages.power[at], predicted, predictedAt + i);
        }
    }

    /** {@link #scatter} for QPSK, whose fresh mean is a tanh of the other edges' evidence and whose energy is fixed. */
    public void scatterQpsk(
            ComplexBuffer gain,
            Triple own,
            Triple total,
            float[] unknown,
            float damping,
            Triple messages,
            int messageAt,
            Triple predicted,
            int predictedAt) {
        for (int i = 0; i < own.re.length; i++) {
            int at = messageAt + i;
            float freshRe = QPSK_LEVEL * tanh(2 * QPSK_LEVEL * (total.re[i] - own.re[i]));
            float freshIm = QPSK_LEVEL * tanh(2 * QPSK_LEVEL * (total.im[i] - own.im[i]));
            messages.re[at] += damping * (unknown[at] * freshRe - messages.re[at]);
            messages.im[at] += damping * (unknown[at] * freshIm - messages.im[at]);
            predict(gain, i, messages.re[at], messages.im[at], unknown[at], predicted, predictedAt + i);
        }
    }

    /** Replaces each edge's own evidence by that of all the others. */
    public void exclude(float[] total, float[] own) {
        for (int i = 0; i < own.length; i++) {
            own[i] = total[i] - own[i];
        }
    }

    /**
     * The posterior of one axis of square QAM: sets its mean, adds its energy to {@code energy}, and multiplies
     * {@code confidence} by the probability of its best level.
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

    private static void predict(ComplexBuffer gain, int i, float re, float im, float energy, Triple predicted, int at) {
        predicted.re[at] += gain.re[i] * re - gain.im[i] * im;
        predicted.im[at] += gain.re[i] * im + gain.im[i] * re;
        predicted.power[at] += gain.power(i) * (energy - re * re - im * im);
    }

    /** Lambert's continued fraction, cut where it is within 1e-4 everywhere; it reaches 1 at 4.97. */
    private static float tanh(float value) {
        float x = Math.max(-4.97f, Math.min(4.97f, value));
        float s = x * x;
        return x * (((s + 378) * s + 17325) * s + 135135) / (((28 * s + 3150) * s + 62370) * s + 135135);
    }
}
