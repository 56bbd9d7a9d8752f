package org.otfs.dsp.internal.filter;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Blend;
import org.otfs.dsp.internal.kernel.Kernels;

/** Shifts a signal in frequency. The phase runs on from call to call. */
public final class Mixer {
    private static final int CHUNK = 256;

    private final ComplexBuffer phasors = new ComplexBuffer(CHUNK);
    private double cyclesPerSample = Double.NaN;
    private double phaseCycles;

    public Mixer(double cyclesPerSample) {
        tune(cyclesPerSample);
    }

    /** Changes the frequency and keeps the phase. */
    public void tune(double newCyclesPerSample) {
        if (newCyclesPerSample != cyclesPerSample) {
            cyclesPerSample = newCyclesPerSample;
            fillPhasors(1, 0, cyclesPerSample, phasors, CHUNK);
        }
    }

    /** Changes the frequency and starts again from phase 0. */
    public void restart(double newCyclesPerSample) {
        tune(newCyclesPerSample);
        phaseCycles = 0;
    }

    /** Writes the shifted and scaled samples over {@code out}, which may be the input. */
    public void mix(ComplexBuffer in, int inAt, double gain, ComplexBuffer out, int outAt, int count) {
        run(in, inAt, gain, 0, Blend.REPLACE, out, outAt, count);
    }

    /** Adds the shifted samples, times a complex gain, to {@code out}. */
    public void mixAndAdd(ComplexBuffer in, double gainRe, double gainIm, ComplexBuffer out, int outAt, int count) {
        run(in, 0, gainRe, gainIm, Blend.ADD, out, outAt, count);
    }

    /** Sets {@code out[i]} to {@code first * exp(j 2 pi cycles i)}. */
    public static void fillPhasors(double firstRe, double firstIm, double cycles, ComplexBuffer out, int count) {
        double stepRe = Math.cos(2 * Math.PI * cycles);
        double stepIm = Math.sin(2 * Math.PI * cycles);
        double re = firstRe;
        double im = firstIm;
        for (int i = 0; i < count; i++) {
            out.set(i, re, im);
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
    }

    private void run(
            ComplexBuffer in,
            int inAt,
            double gainRe,
            double gainIm,
            Blend blend,
            ComplexBuffer out,
            int outAt,
            int count) {
        for (int done = 0; done < count; done += CHUNK) {
            int length = Math.min(CHUNK, count - done);
            double cos = Math.cos(2 * Math.PI * phaseCycles);
            double sin = Math.sin(2 * Math.PI * phaseCycles);
            float re = (float) (gainRe * cos - gainIm * sin);
            float im = (float) (gainRe * sin + gainIm * cos);
            Kernels.ARRAY.mix(in, inAt + done, phasors, re, im, blend, out, outAt + done, length);
            phaseCycles += length * cyclesPerSample;
            phaseCycles -= Math.rint(phaseCycles);
        }
    }
}
