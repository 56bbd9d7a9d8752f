package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.otfs.dsp.ComplexBuffer;

final class VectorSearchKernels extends SearchKernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = F.length();

    /** Read from index n, it keeps the last n lanes of a vector. */
    private static final float[] KEEP_LAST = new float[2 * LANES];

    static {
        Arrays.fill(KEEP_LAST, LANES, 2 * LANES, 1);
    }

    @Override
    public void sumHops(ComplexBuffer samples, int at, int lag, int hop, int count, HopSums out, int outAt) {
        if (hop < LANES) {
            super.sumHops(samples, at, lag, hop, count, out, outAt);
            return;
        }
        float[] re = samples.re;
        float[] im = samples.im;
        int whole = (hop - 1) / LANES * LANES;
        FloatVector keep = fromArray(F, KEEP_LAST, hop - whole);
        for (int done = 0, first = at; done < count; done++, first += hop) {
            // The hop's last vector overlaps the one before it.
            int last = first + hop - LANES;
            FloatVector sumRe = fromArray(F, re, last).mul(keep);
            FloatVector sumIm = fromArray(F, im, last).mul(keep);
            FloatVector oldRe = fromArray(F, re, last - lag);
            FloatVector oldIm = fromArray(F, im, last - lag);
            FloatVector productRe = sumRe.fma(oldRe, sumIm.mul(oldIm));
            FloatVector productIm = sumIm.mul(oldRe).sub(sumRe.mul(oldIm));
            FloatVector energy = sumRe.fma(sumRe, sumIm.mul(sumIm));
            for (int i = first; i < first + whole; i += LANES) {
                FloatVector newRe = fromArray(F, re, i);
                FloatVector newIm = fromArray(F, im, i);
                oldRe = fromArray(F, re, i - lag);
                oldIm = fromArray(F, im, i - lag);
                productRe = productRe.add(newRe.fma(oldRe, newIm.mul(oldIm)));
                productIm = productIm.add(newIm.mul(oldRe).sub(newRe.mul(oldIm)));
                sumRe = sumRe.add(newRe);
                sumIm = sumIm.add(newIm);
                energy = energy.add(newRe.fma(newRe, newIm.mul(newIm)));
            }
            out.products.re[outAt + done] = productRe.reduceLanes(ADD);
            out.products.im[outAt + done] = productIm.reduceLanes(ADD);
            out.sums.re[outAt + done] = sumRe.reduceLanes(ADD);
            out.sums.im[outAt + done] = sumIm.reduceLanes(ADD);
            out.energies.re[outAt + done] = energy.reduceLanes(ADD);
        }
    }

    @Override
    public void correlate(ComplexBuffer in, ComplexBuffer reference, ComplexBuffer out, int lags) {
        if (lags < 2 * LANES) {
            super.correlate(in, reference, out, lags);
            return;
        }
        float[] re = in.re;
        float[] im = in.im;
        for (int next = 0; next < lags; next += 2 * LANES) {
            int lag = Math.min(next, lags - 2 * LANES);
            // Eight sums hide the latency of the multiply-add.
            FloatVector reRe0 = zero(F);
            FloatVector reIm0 = zero(F);
            FloatVector imRe0 = zero(F);
            FloatVector imIm0 = zero(F);
            FloatVector reRe1 = zero(F);
            FloatVector reIm1 = zero(F);
            FloatVector imRe1 = zero(F);
            FloatVector imIm1 = zero(F);
            for (int t = 0; t < reference.re.length; t++) {
                FloatVector tapRe = broadcast(F, reference.re[t]);
                FloatVector tapIm = broadcast(F, reference.im[t]);
                FloatVector x = fromArray(F, re, lag + t);
                reRe0 = x.fma(tapRe, reRe0);
                reIm0 = x.fma(tapIm, reIm0);
                x = fromArray(F, im, lag + t);
                imRe0 = x.fma(tapRe, imRe0);
                imIm0 = x.fma(tapIm, imIm0);
                x = fromArray(F, re, lag + t + LANES);
                reRe1 = x.fma(tapRe, reRe1);
                reIm1 = x.fma(tapIm, reIm1);
                x = fromArray(F, im, lag + t + LANES);
                imRe1 = x.fma(tapRe, imRe1);
                imIm1 = x.fma(tapIm, imIm1);
            }
            reRe0.add(imIm0).intoArray(out.re, lag);
            imRe0.sub(reIm0).intoArray(out.im, lag);
            reRe1.add(imIm1).intoArray(out.re, lag + LANES);
            imRe1.sub(reIm1).intoArray(out.im, lag + LANES);
        }
    }
}
