package org.otfs.dsp.internal.kernel;

import org.otfs.dsp.ComplexBuffer;

/**
 * The inner products of {@link #SYSTEMS} linear systems that are solved side by side. An entry is that many values in a row,
 * one of each system, and every position here counts entries.
 */
public class BandKernels {
    public static final int SYSTEMS = Kernels.PADDING;

    BandKernels() {}

    /** Sets one entry of out to the sum of {@code a[aAt + i] conj(b[bAt + i])}. */
    public void correlate(ComplexBuffer a, int aAt, ComplexBuffer b, int bAt, int count, ComplexBuffer out, int outAt) {
        for (int system = 0; system < SYSTEMS; system++) {
            float re = 0;
            float im = 0;
            for (int i = 0; i < count; i++) {
                int x = (aAt + i) * SYSTEMS + system;
                int y = (bAt + i) * SYSTEMS + system;
                re += a.re[x] * b.re[y] + a.im[x] * b.im[y];
                im += a.im[x] * b.re[y] - a.re[x] * b.im[y];
            }
            out.set(outAt * SYSTEMS + system, re, im);
        }
    }

    /**
     * One step of elimination: subtracts the sum of {@code a[aAt + i] conj(b[bAt + i bStep])} from {@code a[target]}, and
     * multiplies that by {@code scales[scaleAt]}.
     */
    public void eliminate(
            ComplexBuffer a,
            int aAt,
            ComplexBuffer b,
            int bAt,
            int bStep,
            int count,
            int target,
            float[] scales,
            int scaleAt) {
        for (int system = 0; system < SYSTEMS; system++) {
            float re = a.re[target * SYSTEMS + system];
            float im = a.im[target * SYSTEMS + system];
            for (int i = 0; i < count; i++) {
                int x = (aAt + i) * SYSTEMS + system;
                int y = (bAt + i * bStep) * SYSTEMS + system;
                re -= a.re[x] * b.re[y] + a.im[x] * b.im[y];
                im -= a.im[x] * b.re[y] - a.re[x] * b.im[y];
            }
            float scale = scales[scaleAt * SYSTEMS + system];
            a.set(target * SYSTEMS + system, scale * re, scale * im);
        }
    }
}
