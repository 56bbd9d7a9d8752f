package org.otfs.dsp.internal.filter;

import java.util.function.IntToDoubleFunction;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;

/** Zeroes the samples that stand far above the rest: a zero costs less than an impulse. */
public final class ImpulseBlanker {
    /** Each round lowers the mean, which uncovers smaller impulses. */
    private static final int ROUNDS = 3;

    private ImpulseBlanker() {}

    /**
     * Blanks the samples of over {@code factor} times the mean power, and tells whether there were any.
     *
     * @param meanAt where the {@code meanCount} samples start over which the mean is taken
     * @param allowance by a sample's index, how many times more than that it may have
     */
    public static boolean blank(
            ComplexBuffer samples, int meanAt, int meanCount, float factor, IntToDoubleFunction allowance) {
        for (int round = 0; round < ROUNDS; round++) {
            float limit = factor * Kernels.ARRAY.energy(samples, meanAt, meanCount) / meanCount;
            boolean found = false;
            for (int i = 0; i < samples.length(); i++) {
                if (samples.power(i) > limit && samples.power(i) > limit * allowance.applyAsDouble(i)) {
                    samples.set(i, 0, 0);
                    found = true;
                }
            }
            if (!found) {
                return round > 0;
            }
        }
        return true;
    }
}
