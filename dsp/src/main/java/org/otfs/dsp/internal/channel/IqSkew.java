package org.otfs.dsp.internal.channel;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.Pulses;
import org.otfs.dsp.internal.kernel.Kernels;

/** A receiver whose Q comes later than its I, or earlier. */
public final class IqSkew {
    /** By how many samples it delays I. */
    public static final int LATENCY = 24;

    private final float[] taps = new float[2 * LATENCY + 1];
    private final ComplexBuffer history;

    IqSkew(double lateSamples, int largestBlock) {
        for (int tap = 0; tap < taps.length; tap++) {
            taps[tap] = (float) Pulses.lowPass(tap - LATENCY + lateSamples, 1, LATENCY);
        }
        history = new ComplexBuffer(2 * LATENCY + largestBlock);
    }

    void apply(ComplexBuffer signal, int count) {
        signal.copyTo(0, history, 2 * LATENCY, count);
        Kernels.ARRAY.fir(history, 0, taps, signal, 0, count);
        System.arraycopy(history.re, LATENCY, signal.re, 0, count);
        history.copyTo(count, history, 0, 2 * LATENCY);
    }
}
