package org.otfs.dsp.internal.sounding;

import org.otfs.dsp.internal.filter.Pulses;

/** What a path leaves in each delay bin, from a table: a search asks for it thousands of times in a frame. */
final class DelayShape {
    private static final int STEPS_PER_BIN = 256;
    private static final int REACH_BINS = 12;
    private static final float[] TABLE = new float[REACH_BINS * STEPS_PER_BIN + 1];

    static {
        for (int i = 0; i < TABLE.length; i++) {
            TABLE[i] = (float) Pulses.raisedCosine((double) i / STEPS_PER_BIN);
        }
    }

    private DelayShape() {}

    /** Writes the shape of a path at this delay, and returns its energy. */
    static double fill(double delayBins, float[] taps) {
        double energy = Double.MIN_NORMAL;
        for (int tap = 0; tap < taps.length; tap++) {
            double place = Math.abs(tap - delayBins) * STEPS_PER_BIN;
            int below = (int) place;
            taps[tap] = below >= TABLE.length - 1
                    ? 0
                    : (float) (TABLE[below] + (place - below) * (TABLE[below + 1] - TABLE[below]));
            energy += taps[tap] * taps[tap];
        }
        return energy;
    }
}
