package org.otfs.dsp.internal.modem;

import java.util.Arrays;

/** The time that one frame spent in each stage of the decoder. */
public final class StageClock {
    public enum Stage {
        /** Carrier removal, matched filter and resampling. */
        FILTER,
        ESTIMATE,
        /** The Wigner transform, the SFFT and the detector. */
        DETECT,
        /** Soft bits, LDPC and checksum. */
        DECODE
    }

    private final long[] nanos = new long[Stage.values().length];
    private long lastNanos;

    public long nanos(Stage stage) {
        return nanos[slot(stage)];
    }

    void start() {
        Arrays.fill(nanos, 0);
        lastNanos = System.nanoTime();
    }

    /** Charges the time since the last call to a stage. */
    void charge(Stage stage) {
        long now = System.nanoTime();
        nanos[slot(stage)] += now - lastNanos;
        lastNanos = now;
    }

    void copyFrom(StageClock other) {
        System.arraycopy(other.nanos, 0, nanos, 0, nanos.length);
    }

    @SuppressWarnings("EnumOrdinal") // An EnumMap would box every time.
    private static int slot(Stage stage) {
        return stage.ordinal();
    }
}
