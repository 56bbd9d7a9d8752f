package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.HopSums;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Measures, hop by hop, how much one antenna's latest segment of samples resembles the one before it.
 *
 * <p>Each segment is freed of its own mean and scaled to unit energy. So the meter has no memory: DC, a step in level or
 * an impulse disturbs only the segments that it touches.
 *
 * <p>It takes a batch of hops at a time. Hop i of a batch has slot {@code KEPT_HOPS + i}, behind the latest older ones.
 */
final class RepetitionMeter {
    /** More than four segments. */
    static final int KEPT_HOPS = 40;

    static final int LARGEST_BATCH = 256;
    static final int SLOTS = KEPT_HOPS + LARGEST_BATCH;

    /** What is left of a constant input after its mean is removed is rounding, not signal. */
    private static final float ROUNDING = 1e-5f;

    private final int lag;
    private final int hop;
    private final int hopsPerSegment;
    private final float[] ones;
    private final HopSums hops = new HopSums(SLOTS);

    /** The sums over the segment that ends with each hop. */
    private final HopSums segments = new HopSums(SLOTS);

    private final float[] norms = new float[SLOTS];

    RepetitionMeter(int lag, int hop, int hopsPerSegment) {
        this.lag = lag;
        this.hop = hop;
        this.hopsPerSegment = hopsPerSegment;
        ones = new float[hopsPerSegment];
        Arrays.fill(ones, 1);
    }

    /** Forgets all hops. */
    void reset() {
        hops.products.clear();
        hops.sums.clear();
        hops.energies.clear();
        segments.sums.clear();
        Arrays.fill(norms, 0);
    }

    /** Makes room for a new batch, after one of {@code count} hops. */
    void retire(int count) {
        hops.products.copyTo(count, hops.products, 0, KEPT_HOPS);
        hops.sums.copyTo(count, hops.sums, 0, KEPT_HOPS);
        hops.energies.copyTo(count, hops.energies, 0, KEPT_HOPS);
        segments.sums.copyTo(count, segments.sums, 0, KEPT_HOPS);
        System.arraycopy(norms, count, norms, 0, KEPT_HOPS);
    }

    /** Returns the mean power, less DC, of the segment that ends with a hop. */
    float power(int slot) {
        return norms[slot] * norms[slot] / (hop * hopsPerSegment);
    }

    /**
     * Takes the hops that start at sample {@code at}, and adds each one's likeness to its slot. That has size 1 for a
     * perfect repeat, and its angle is the carrier's turn in a segment.
     */
    void measure(ComplexBuffer samples, int at, int count, ComplexBuffer likeness) {
        Kernels.SEARCH.sumHops(samples, at, lag, hop, count, hops, KEPT_HOPS);
        int oldest = KEPT_HOPS + 1 - hopsPerSegment;
        Kernels.ARRAY.fir(hops.products, oldest, ones, segments.products, KEPT_HOPS, count);
        Kernels.ARRAY.fir(hops.sums, oldest, ones, segments.sums, KEPT_HOPS, count);
        Kernels.ARRAY.fir(hops.energies, oldest, ones, segments.energies, KEPT_HOPS, count);
        float perSample = 1f / (hop * hopsPerSegment);
        ComplexBuffer sums = segments.sums;
        for (int now = KEPT_HOPS; now < KEPT_HOPS + count; now++) {
            float energy = segments.energies.re[now];
            norms[now] = (float) Math.sqrt(Math.abs(energy - perSample * sums.power(now)) + ROUNDING * energy);
        }
        for (int now = KEPT_HOPS; now < KEPT_HOPS + count; now++) {
            int before = now - hopsPerSegment;
            float meanRe = perSample * sums.re[now];
            float meanIm = perSample * sums.im[now];
            float scale = 1 / (norms[now] * norms[before] + Float.MIN_NORMAL);
            float re = scale * (segments.products.re[now] - meanRe * sums.re[before] - meanIm * sums.im[before]);
            float im = scale * (segments.products.im[now] - meanIm * sums.re[before] + meanRe * sums.im[before]);
            // When the hops do not add up to the lag exactly, a sharp edge can escape the norm.
            if (re * re + im * im < 2) {
                likeness.re[now] += re;
                likeness.im[now] += im;
            }
        }
    }
}
