package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.kernel.Triple;

/** What evidence and a constellation together say about each symbol. Square QAM splits into its two axes. */
final class Posterior {
    private Posterior() {}

    /** Writes each symbol's mean and energy to {@code moments}, and its best point's probability to {@code confidence}. */
    static void compute(Constellation constellation, Triple evidence, Triple moments, float[] confidence) {
        Arrays.fill(moments.power, 0);
        Arrays.fill(confidence, 1);
        Kernels.DETECTOR.posterior(
                constellation.levels(), evidence.re, evidence.power, moments.re, moments.power, confidence);
        Kernels.DETECTOR.posterior(
                constellation.levels(), evidence.im, evidence.power, moments.im, moments.power, confidence);
    }
}
