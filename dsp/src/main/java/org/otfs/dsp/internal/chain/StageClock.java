package org.otfs.dsp.internal.chain;

import java.util.Arrays;

/** The time that one frame spent in each stage of the decoder. */
public final class StageClock {
    public enum Stage {
        /** Carrier removal, matched filter and resampling. */
        FILTER,
        /** With the Wigner transform and the SFFT, where the estimator is the first to need the grid. */
        ESTIMATE,

        DETECT,
        /** Soft bits, LDPC and checksum. */
        DECODE
    }

    private final long[] nanos = new long[Stage.values().length];
    private long lastNanos;

    public long nanos(Stage stage) {
        return nanos[slot(stage)];
    }

    public void start() {
        Arrays.fill(nanos, 0);
        lastNanos = System.nanoTime();
    }

    /** Charges the time since the last call to a stage. */
    public void charge(Stage stage) {
        long now = System.nanoTime();
        nanos[slot(stage)] += now - lastNanos;
        lastNanos = now;
    }

    public void copyFrom(StageClock other) {
        System.arraycopy(other.nanos, 0, nanos, 0, nanos.length);
    }

    @SuppressWarnings("EnumOrdinal") // An EnumMap would box every time.
    private static int slot(Stage stage) {
        return stage.ordinal();
    }
}
