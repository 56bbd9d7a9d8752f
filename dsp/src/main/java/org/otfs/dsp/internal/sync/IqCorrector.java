package org.otfs.dsp.internal.sync;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.Pulses;
import org.otfs.dsp.internal.filter.SampleRing;
import org.otfs.dsp.internal.kernel.Kernels;

/** Reads one antenna's samples with I and Q paired rightly, at the same instants, equally strong and at right angles. */
final class IqCorrector {
    /** How many samples it reads on each side of those that it gives, if there is a skew. */
    static final int REACH = 16;

    private final IqBalance balance = new IqBalance();
    private final float[] taps = new float[2 * REACH + 1];
    private final ComplexBuffer paired = new ComplexBuffer(FrontEnd.LARGEST_BLOCK + 2 * REACH + 1);
    private final ComplexBuffer swapped = new ComplexBuffer(paired.im, paired.re);
    private boolean slipped;

    void set(Corrections corrections, int antenna) {
        slipped = corrections.slipped;
        double skewSamples = corrections.balances[antenna].skewSamples;
        for (int tap = 0; skewSamples != balance.skewSamples && tap < taps.length; tap++) {
            taps[tap] = (float) Pulses.lowPass(tap - REACH - skewSamples, 1, REACH);
        }
        balance.copyFrom(corrections.balances[antenna]);
    }

    int lookAhead() {
        return balance.skewSamples == 0 ? 0 : REACH;
    }

    void read(SampleRing ring, long position, int count, ComplexBuffer out, int outAt) {
        if (balance.skewSamples != 0) {
            pair(ring, position - REACH, count + 2 * REACH);
            Kernels.ARRAY.fir(paired, 0, taps, out, outAt, count);
            System.arraycopy(paired.re, REACH, out.re, outAt, count);
        } else if (slipped) {
            pair(ring, position, count);
            paired.copyTo(0, out, outAt, count);
        } else {
            ring.read(position, count, out, outAt);
        }
        if (balance.imagePower() > 0) {
            cancelImage(out.re, out.im, outAt, count);
        }
    }

    private void pair(SampleRing ring, long position, int count) {
        if (slipped) {
            ring.read(position - 1, count + 1, swapped, 0);
            System.arraycopy(paired.im, 1, paired.im, 0, count);
        } else {
            ring.read(position, count, paired, 0);
        }
    }

    private void cancelImage(float[] re, float[] im, int at, int count) {
        float inPhaseGain = (float) (1 + balance.imageRe);
        float quadratureGain = (float) (1 - balance.imageRe);
        float crosstalk = (float) balance.imageIm;
        for (int i = at; i < at + count; i++) {
            float inPhase = re[i];
            re[i] = inPhaseGain * inPhase + crosstalk * im[i];
            im[i] = quadratureGain * im[i] + crosstalk * inPhase;
        }
    }
}
