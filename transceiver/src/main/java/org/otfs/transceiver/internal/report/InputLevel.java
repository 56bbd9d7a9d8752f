package org.otfs.transceiver.internal.report;

import org.otfs.radio.SampleBlock;

/** The level of received samples, from a sprinkling of them. Its owner guards it. */
final class InputLevel {
    /** A prime, so that it does not keep step with the pilot. */
    private static final int STRIDE = 29;

    /** The last step of an 8-bit converter is at 0.992. */
    private static final float FULL_SCALE = 0.99f;

    private static final double CLIPPING_SHARE = 0.002;

    /** About one step of an 8-bit converter. */
    private static final double WEAK_DBFS = -40;

    private static final int FEWEST_FOR_A_LEVEL = 16;

    private long seen;
    private long notFinite;
    private long atFullScale;
    private double peak;
    private double energy;
    private double strongestPower;
    private int phase;

    /** Becomes the level of one block, which follows the one before. */
    void measure(SampleBlock block) {
        clear();
        for (int channel = 0; channel < block.channels(); channel++) {
            add(block.re(channel), block.im(channel), block.count());
        }
        phase = Math.floorMod(phase - block.count(), STRIDE);
    }

    void add(InputLevel other) {
        seen += other.seen;
        notFinite += other.notFinite;
        atFullScale += other.atFullScale;
        peak = Math.max(peak, other.peak);
        energy += other.energy;
        strongestPower = Math.max(strongestPower, other.strongestPower);
    }

    private void add(float[] re, float[] im, int count) {
        double sumRe = 0;
        double sumIm = 0;
        double squares = 0;
        int finite = 0;
        for (int i = phase; i < count; i += STRIDE) {
            seen++;
            float larger = Math.max(Math.abs(re[i]), Math.abs(im[i]));
            if (!Float.isFinite(larger)) {
                notFinite++;
                continue;
            }
            finite++;
            atFullScale += larger >= FULL_SCALE ? 1 : 0;
            peak = Math.max(peak, larger);
            sumRe += re[i];
            sumIm += im[i];
            squares += (double) re[i] * re[i] + (double) im[i] * im[i];
        }
        energy += squares;
        if (finite >= FEWEST_FOR_A_LEVEL) {
            strongestPower = Math.max(strongestPower, (squares - (sumRe * sumRe + sumIm * sumIm) / finite) / finite);
        }
    }

    void clear() {
        seen = 0;
        notFinite = 0;
        atFullScale = 0;
        peak = 0;
        energy = 0;
        strongestPower = 0;
    }

    double meanDbfs() {
        return Words.decibels(energy / (seen - notFinite));
    }

    /** Returns the level of the strongest block, less its DC. */
    double strongestDbfs() {
        return Words.decibels(strongestPower);
    }

    double peak() {
        return peak;
    }

    double notFiniteShare() {
        return (double) notFinite / seen;
    }

    double fullScaleShare() {
        return (double) atFullScale / seen;
    }

    /** Floating-point samples that pass full scale have not met a limit there. */
    boolean isClipping() {
        return fullScaleShare() > CLIPPING_SHARE && peak < 1 / FULL_SCALE;
    }

    boolean isWeak() {
        return seen > FEWEST_FOR_A_LEVEL && strongestDbfs() < WEAK_DBFS;
    }
}
