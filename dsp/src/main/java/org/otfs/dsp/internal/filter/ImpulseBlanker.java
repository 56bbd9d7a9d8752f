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
     * Blanks the samples of over {@code factor} times the mean power.
     *
     * @param meanAt where the {@code meanCount} samples start over which the mean is taken
     * @param allowance by a sample's index, how many times that limit the signal itself may reach
     * @return 0 if there were none, and over 1 if one of them passed its allowance
     */
    public static double blank(
            ComplexBuffer samples, int meanAt, int meanCount, float factor, IntToDoubleFunction allowance) {
        double worst = 0;
        boolean found = true;
        for (int round = 0; round < ROUNDS && found; round++) {
            float limit = factor * Kernels.ARRAY.energy(samples, meanAt, meanCount) / meanCount;
            found = false;
            for (int i = 0; i < samples.length(); i++) {
                if (samples.power(i) > limit) {
                    // What only a lowered mean uncovers is no evidence by itself.
                    worst = Math.max(worst, round == 0 ? samples.power(i) / (limit * allowance.applyAsDouble(i)) : 0);
                    samples.set(i, 0, 0);
                    found = true;
                }
            }
        }
        return worst;
    }
}
