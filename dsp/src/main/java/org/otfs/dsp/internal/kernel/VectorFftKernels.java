package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops have methods of their own: in one only a little larger, Java 17 stops inlining and every call allocates. */
final class VectorFftKernels extends FftKernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = F.length();

    @Override
    public void radix2(float[] values, int first, int run) {
        if (run % LANES != 0) {
            super.radix2(values, first, run);
            return;
        }
        for (int i = first; i < first + run; i += LANES) {
            FloatVector a = fromArray(F, values, i);
            FloatVector b = fromArray(F, values, i + run);
            a.add(b).intoArray(values, i);
            a.sub(b).intoArray(values, i + run);
        }
    }

    @Override
    public void turnAndRadix4(float[] re, float[] im, int first, int run, float[] w, int at) {
        if (run % LANES == 0) {
            turnInputs(re, im, first, run, w[at], w[at + 1], w[at + 2], w[at + 3], w[at + 4], w[at + 5]);
        } else {
            super.turnAndRadix4(re, im, first, run, w, at);
        }
    }

    @Override
    public void radix4AndTurn(float[] re, float[] im, int first, int run, float[] w, int at) {
        if (run % LANES == 0) {
            turnOutputs(re, im, first, run, w[at], w[at + 1], w[at + 2], w[at + 3], w[at + 4], w[at + 5]);
        } else {
            super.radix4AndTurn(re, im, first, run, w, at);
        }
    }

    private static void turnInputs(
            float[] re,
            float[] im,
            int first,
            int run,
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
        for (int i = first; i < first + run; i += LANES) {

            FloatVector xRe = fromArray(F, re, i + run);
            FloatVector xIm = fromArray(F, im, i + run);
            FloatVector bRe = xRe.mul(w1Re).sub(xIm.mul(w1Im));
            FloatVector bIm = xRe.fma(w1Im, xIm.mul(w1Re));
            xRe = fromArray(F, re, i + 2 * run);
            xIm = fromArray(F, im, i + 2 * run);
            FloatVector cRe = xRe.mul(w2Re).sub(xIm.mul(w2Im));
            FloatVector cIm = xRe.fma(w2Im, xIm.mul(w2Re));
            xRe = fromArray(F, re, i + 3 * run);
            xIm = fromArray(F, im, i + 3 * run);
            FloatVector dRe = xRe.mul(w3Re).sub(xIm.mul(w3Im));
            FloatVector dIm = xRe.fma(w3Im, xIm.mul(w3Re));
            FloatVector aRe = fromArray(F, re, i);
            FloatVector aIm = fromArray(F, im, i);

            FloatVector evenRe = aRe.add(cRe);
            FloatVector evenIm = aIm.add(cIm);
            FloatVector oddRe = bRe.add(dRe);
            FloatVector oddIm = bIm.add(dIm);
            evenRe.add(oddRe).intoArray(re, i);
            evenIm.add(oddIm).intoArray(im, i);
            evenRe.sub(oddRe).intoArray(re, i + 2 * run);
            evenIm.sub(oddIm).intoArray(im, i + 2 * run);

            evenRe = aRe.sub(cRe);
            evenIm = aIm.sub(cIm);
            oddRe = bRe.sub(dRe);
            oddIm = bIm.sub(dIm);
            evenRe.add(oddIm).intoArray(re, i + run);
            evenIm.sub(oddRe).intoArray(im, i + run);
            evenRe.sub(oddIm).intoArray(re, i + 3 * run);
            evenIm.add(oddRe).intoArray(im, i + 3 * run);
        }
    }

    private static void turnOutputs(
            float[] re,
            float[] im,
            int first,
            int run,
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
        for (int i = first; i < first + run; i += LANES) {

            FloatVector aRe = fromArray(F, re, i);
            FloatVector bRe = fromArray(F, re, i + run);
            FloatVector cRe = fromArray(F, re, i + 2 * run);
            FloatVector dRe = fromArray(F, re, i + 3 * run);
            FloatVector aIm = fromArray(F, im, i);
            FloatVector bIm = fromArray(F, im, i + run);
            FloatVector cIm = fromArray(F, im, i + 2 * run);
            FloatVector dIm = fromArray(F, im, i + 3 * run);

            FloatVector evenRe = aRe.add(cRe);
            FloatVector evenIm = aIm.add(cIm);
            FloatVector oddRe = bRe.add(dRe);
            FloatVector oddIm = bIm.add(dIm);
            evenRe.add(oddRe).intoArray(re, i);
            evenIm.add(oddIm).intoArray(im, i);
            FloatVector yRe = evenRe.sub(oddRe);
            FloatVector yIm = evenIm.sub(oddIm);
            yRe.mul(w2Re).sub(yIm.mul(w2Im)).intoArray(re, i + 2 * run);
            yRe.fma(w2Im, yIm.mul(w2Re)).intoArray(im, i + 2 * run);

            evenRe = aRe.sub(cRe);
            evenIm = aIm.sub(cIm);
            oddRe = bRe.sub(dRe);
            oddIm = bIm.sub(dIm);
            yRe = evenRe.add(oddIm);
            yIm = evenIm.sub(oddRe);
            yRe.mul(w1Re).sub(yIm.mul(w1Im)).intoArray(re, i + run);
            yRe.fma(w1Im, yIm.mul(w1Re)).intoArray(im, i + run);
            yRe = evenRe.sub(oddIm);
            yIm = evenIm.add(oddRe);
            yRe.mul(w3Re).sub(yIm.mul(w3Im)).intoArray(re, i + 3 * run);
            yRe.fma(w3Im, yIm.mul(w3Re)).intoArray(im, i + 3 * run);
        }
    }
}
