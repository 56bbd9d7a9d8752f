package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.otfs.dsp.ComplexBuffer;

final class VectorBandKernels extends BandKernels {
    private static final VectorSpecies<Float> F =
            FloatVector.SPECIES_PREFERRED.length() > SYSTEMS ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = F.length();

    @Override
    public void correlate(ComplexBuffer a, int aAt, ComplexBuffer b, int bAt, int count, ComplexBuffer out, int outAt) {
        for (int system = 0; system < SYSTEMS; system += LANES) {
            FloatVector reRe = zero(F);
            FloatVector imIm = zero(F);
            FloatVector imRe = zero(F);
            FloatVector reIm = zero(F);
            for (int i = 0; i < count; i++) {
                FloatVector aRe = fromArray(F, a.re, (aAt + i) * SYSTEMS + system);
                FloatVector aIm = fromArray(F, a.im, (aAt + i) * SYSTEMS + system);
                FloatVector bRe = fromArray(F, b.re, (bAt + i) * SYSTEMS + system);
                FloatVector bIm = fromArray(F, b.im, (bAt + i) * SYSTEMS + system);
                reRe = aRe.fma(bRe, reRe);
                imIm = aIm.fma(bIm, imIm);
                imRe = aIm.fma(bRe, imRe);
                reIm = aRe.fma(bIm, reIm);
            }
            reRe.add(imIm).intoArray(out.re, outAt * SYSTEMS + system);
            imRe.sub(reIm).intoArray(out.im, outAt * SYSTEMS + system);
        }
    }

    @Override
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
        for (int system = 0; system < SYSTEMS; system += LANES) {
            FloatVector reRe = zero(F);
            FloatVector imIm = zero(F);
            FloatVector imRe = zero(F);
            FloatVector reIm = zero(F);
            for (int i = 0; i < count; i++) {
                FloatVector aRe = fromArray(F, a.re, (aAt + i) * SYSTEMS + system);
                FloatVector aIm = fromArray(F, a.im, (aAt + i) * SYSTEMS + system);
                FloatVector bRe = fromArray(F, b.re, (bAt + i * bStep) * SYSTEMS + system);
                FloatVector bIm = fromArray(F, b.im, (bAt + i * bStep) * SYSTEMS + system);
                reRe = aRe.fma(bRe, reRe);
                imIm = aIm.fma(bIm, imIm);
                imRe = aIm.fma(bRe, imRe);
                reIm = aRe.fma(bIm, reIm);
            }
            int at = target * SYSTEMS + system;
            FloatVector scale = fromArray(F, scales, scaleAt * SYSTEMS + system);
            fromArray(F, a.re, at).sub(reRe.add(imIm)).mul(scale).intoArray(a.re, at);
            fromArray(F, a.im, at).sub(imRe.sub(reIm)).mul(scale).intoArray(a.im, at);
        }
    }
}
