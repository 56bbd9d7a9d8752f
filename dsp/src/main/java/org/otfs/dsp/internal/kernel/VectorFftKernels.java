package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

final class VectorFftKernels extends FftKernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = F.length();

    /** Java 17 stops inlining at a few more vector operations than this has, and then every call allocates. */
    @Override
    public void radix4(float[] xRe, float[] xIm, float[] yRe, float[] yIm, int run, float[] twiddles) {
        if (run % LANES != 0) {
            super.radix4(xRe, xIm, yRe, yIm, run, twiddles);
            return;
        }
        int butterflies = twiddles.length / 8;
        int quarter = butterflies * run;
        for (int p = 0; p < butterflies; p++) {
            FloatVector w0 = broadcast(F, twiddles[8 * p]);
            FloatVector w1Re = broadcast(F, twiddles[8 * p + 2]);
            FloatVector w1Im = broadcast(F, twiddles[8 * p + 3]);
            FloatVector w1MinusIm = broadcast(F, -twiddles[8 * p + 3]);
            FloatVector w2Re = broadcast(F, twiddles[8 * p + 4]);
            FloatVector w2Im = broadcast(F, twiddles[8 * p + 5]);
            FloatVector w2MinusIm = broadcast(F, -twiddles[8 * p + 5]);
            FloatVector w3Re = broadcast(F, twiddles[8 * p + 6]);
            FloatVector w3Im = broadcast(F, twiddles[8 * p + 7]);
            FloatVector w3MinusIm = broadcast(F, -twiddles[8 * p + 7]);
            for (int i = 0; i < run; i += LANES) {
                int from = p * run + i;
                int to = 4 * p * run + i;
                FloatVector aRe = fromArray(F, xRe, from);
                FloatVector bRe = fromArray(F, xRe, from + quarter);
                FloatVector cRe = fromArray(F, xRe, from + 2 * quarter);
                FloatVector dRe = fromArray(F, xRe, from + 3 * quarter);
                FloatVector aIm = fromArray(F, xIm, from);
                FloatVector bIm = fromArray(F, xIm, from + quarter);
                FloatVector cIm = fromArray(F, xIm, from + 2 * quarter);
                FloatVector dIm = fromArray(F, xIm, from + 3 * quarter);
                FloatVector evenRe = aRe.add(cRe);
                FloatVector evenIm = aIm.add(cIm);
                FloatVector oddRe = bRe.add(dRe);
                FloatVector oddIm = bIm.add(dIm);
                evenRe.add(oddRe).mul(w0).intoArray(yRe, to);
                evenIm.add(oddIm).mul(w0).intoArray(yIm, to);
                FloatVector re = evenRe.sub(oddRe);
                FloatVector im = evenIm.sub(oddIm);
                re.fma(w2Re, im.mul(w2MinusIm)).intoArray(yRe, to + 2 * run);
                re.fma(w2Im, im.mul(w2Re)).intoArray(yIm, to + 2 * run);
                evenRe = aRe.sub(cRe);
                evenIm = aIm.sub(cIm);
                oddRe = bRe.sub(dRe);
                oddIm = bIm.sub(dIm);
                re = evenRe.add(oddIm);
                im = evenIm.sub(oddRe);
                re.fma(w1Re, im.mul(w1MinusIm)).intoArray(yRe, to + run);
                re.fma(w1Im, im.mul(w1Re)).intoArray(yIm, to + run);
                re = evenRe.sub(oddIm);
                im = evenIm.add(oddRe);
                re.fma(w3Re, im.mul(w3MinusIm)).intoArray(yRe, to + 3 * run);
                re.fma(w3Im, im.mul(w3Re)).intoArray(yIm, to + 3 * run);
            }
        }
    }

    @Override
    public void radix2(float[] x, float[] y, int half) {
        if (half % LANES != 0) {
            super.radix2(x, y, half);
            return;
        }
        for (int i = 0; i < half; i += LANES) {
            FloatVector a = fromArray(F, x, i);
            FloatVector b = fromArray(F, x, half + i);
            a.add(b).intoArray(y, i);
            a.sub(b).intoArray(y, half + i);
        }
    }
}
