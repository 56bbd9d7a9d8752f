package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

final class VectorFftKernels extends FftKernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = F.length();

    @Override
    public void radix4(float[] xRe, float[] xIm, float[] yRe, float[] yIm, int run, float[] twiddles) {
        if (run % LANES != 0) {
            super.radix4(xRe, xIm, yRe, yIm, run, twiddles);
            return;
        }
        int butterflies = twiddles.length / 8;
        int quarter = butterflies * run;
        for (int p = 0; p < butterflies; p++) {
            int at = 8 * p;
            butterfly(
                    xRe,
                    xIm,
                    yRe,
                    yIm,
                    p * run,
                    run,
                    quarter,
                    twiddles[at + 2],
                    twiddles[at + 3],
                    twiddles[at + 4],
                    twiddles[at + 5],
                    twiddles[at + 6],
                    twiddles[at + 7]);
            if (twiddles[at] != 1) {
                scale(yRe, yIm, 4 * p * run, run, twiddles[at]);
            }
        }
    }

    private static void scale(float[] re, float[] im, int first, int count, float factor) {
        for (int i = first; i < first + count; i += LANES) {
            fromArray(F, re, i).mul(factor).intoArray(re, i);
            fromArray(F, im, i).mul(factor).intoArray(im, i);
        }
    }

    /** Leaves its first output unscaled: in a method only a little larger, Java 17 stops inlining and every call allocates. */
    private static void butterfly(
            float[] xRe,
            float[] xIm,
            float[] yRe,
            float[] yIm,
            int first,
            int run,
            int quarter,
            float t1Re,
            float t1Im,
            float t2Re,
            float t2Im,
            float t3Re,
            float t3Im) {

        FloatVector w1Re = broadcast(F, t1Re);
        FloatVector w1Im = broadcast(F, t1Im);
        FloatVector w2Re = broadcast(F, t2Re);
        FloatVector w2Im = broadcast(F, t2Im);
        FloatVector w3Re = broadcast(F, t3Re);
        FloatVector w3Im = broadcast(F, t3Im);
        for (int i = 0; i < run; i += LANES) {
            int from = first + i;
            int to = 4 * first + i;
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
            evenRe.add(oddRe).intoArray(yRe, to);
            evenIm.add(oddIm).intoArray(yIm, to);
            FloatVector re = evenRe.sub(oddRe);
            FloatVector im = evenIm.sub(oddIm);
            re.mul(w2Re).sub(im.mul(w2Im)).intoArray(yRe, to + 2 * run);
            re.fma(w2Im, im.mul(w2Re)).intoArray(yIm, to + 2 * run);
            evenRe = aRe.sub(cRe);
            evenIm = aIm.sub(cIm);
            oddRe = bRe.sub(dRe);
            oddIm = bIm.sub(dIm);
            re = evenRe.add(oddIm);
            im = evenIm.sub(oddRe);
            re.mul(w1Re).sub(im.mul(w1Im)).intoArray(yRe, to + run);
            re.fma(w1Im, im.mul(w1Re)).intoArray(yIm, to + run);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            re.mul(w3Re).sub(im.mul(w3Im)).intoArray(yRe, to + 3 * run);
            re.fma(w3Im, im.mul(w3Re)).intoArray(yIm, to + 3 * run);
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
