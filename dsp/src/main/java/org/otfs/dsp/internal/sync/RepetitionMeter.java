package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;

/**
 * Measures, hop by hop, how much one antenna's latest segment of samples resembles the one before it.
 *
 * <p>Each segment is freed of its own mean and scaled to unit energy. So the meter has no memory: DC, a step in level or
 * an impulse disturbs only the segments that it touches.
 */
final class RepetitionMeter {
    /** How many hops are remembered: a power of two, and more than four segments. */
    static final int MEMORY = 64;

    private static final int MASK = MEMORY - 1;

    /** What is left of a constant input after its mean is removed is rounding, not signal. */
    private static final float ROUNDING = 1e-5f;

    private final int lag;
    private final int hop;
    private final int hopsPerSegment;
    private final ComplexBuffer hopProducts = new ComplexBuffer(MEMORY);
    private final ComplexBuffer hopSums = new ComplexBuffer(MEMORY);
    private final float[] hopEnergies = new float[MEMORY];
    private final ComplexBuffer segmentSums = new ComplexBuffer(MEMORY);
    private final float[] segmentNorms = new float[MEMORY];
    private final ComplexBuffer likeness = new ComplexBuffer(MEMORY);

    RepetitionMeter(int lag, int hop, int hopsPerSegment) {
        this.lag = lag;
        this.hop = hop;
        this.hopsPerSegment = hopsPerSegment;
    }

    /** Forgets all hops. */
    void reset() {
        hopProducts.clear();
        hopSums.clear();
        Arrays.fill(hopEnergies, 0);
        segmentSums.clear();
        Arrays.fill(segmentNorms, 0);
        likeness.clear();
    }

    /** Returns the mean power, less DC, of the segment that ends with a hop. */
    float power(int index) {
        return segmentNorms[index & MASK] * segmentNorms[index & MASK] / (hop * hopsPerSegment);
    }

    /** Takes hop number {@code index}, whose samples start at {@code at}. */
    void advance(ComplexBuffer samples, int at, int index) {
        sumHop(samples.re, samples.im, at, index & MASK);
        float productRe = 0;
        float productIm = 0;
        float sumRe = 0;
        float sumIm = 0;
        float energy = 0;
        for (int back = 0; back < hopsPerSegment; back++) {
            int slot = (index - back) & MASK;
            productRe += hopProducts.re[slot];
            productIm += hopProducts.im[slot];
            sumRe += hopSums.re[slot];
            sumIm += hopSums.im[slot];
            energy += hopEnergies[slot];
        }
        int now = index & MASK;
        int before = (index - hopsPerSegment) & MASK;
        float meanRe = sumRe / (hop * hopsPerSegment);
        float meanIm = sumIm / (hop * hopsPerSegment);
        segmentSums.re[now] = sumRe;
        segmentSums.im[now] = sumIm;
        segmentNorms[now] = (float) Math.sqrt(Math.abs(energy - meanRe * sumRe - meanIm * sumIm) + ROUNDING * energy);
        float scale = 1 / (segmentNorms[now] * segmentNorms[before] + Float.MIN_NORMAL);
        float re = scale * (productRe - meanRe * segmentSums.re[before] - meanIm * segmentSums.im[before]);
        float im = scale * (productIm - meanIm * segmentSums.re[before] + meanRe * segmentSums.im[before]);
        // When the hops do not add up to the lag exactly, a sharp edge can escape the norm.
        boolean sound = re * re + im * im < 2;
        likeness.re[now] = sound ? re : 0;
        likeness.im[now] = sound ? im : 0;
    }

    /** With {@link #patternIm}: near size 1 if a preamble ends with this hop. Its angle is the carrier's turn in a segment. */
    float patternRe(int index) {
        return pattern(likeness.re, index);
    }

    float patternIm(int index) {
        return pattern(likeness.im, index);
    }

    private float pattern(float[] values, int index) {
        return 0.25f
                * (values[(index - 3 * hopsPerSegment) & MASK]
                        + values[(index - 2 * hopsPerSegment) & MASK]
                        - values[(index - hopsPerSegment) & MASK]
                        - values[index & MASK]);
    }

    private void sumHop(float[] re, float[] im, int at, int slot) {
        float productRe = 0;
        float productIm = 0;
        float sumRe = 0;
        float sumIm = 0;
        float energy = 0;
        for (int i = at; i < at + hop; i++) {
            productRe += re[i] * re[i - lag] + im[i] * im[i - lag];
            productIm += im[i] * re[i - lag] - re[i] * im[i - lag];
            sumRe += re[i];
            sumIm += im[i];
            energy += re[i] * re[i] + im[i] * im[i];
        }
        hopProducts.re[slot] = productRe;
        hopProducts.im[slot] = productIm;
        hopSums.re[slot] = sumRe;
        hopSums.im[slot] = sumIm;
        hopEnergies[slot] = energy;
    }
}
