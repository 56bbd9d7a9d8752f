package org.otfs.dsp.internal.kernel;

import org.otfs.dsp.ComplexBuffer;

/** The sums that find a preamble. */
public class SearchKernels {
    SearchKernels() {}

    /** Sums {@code count} hops that follow each other from sample {@code at} on. */
    public void sumHops(ComplexBuffer samples, int at, int lag, int hop, int count, HopSums out, int outAt) {
        float[] re = samples.re;
        float[] im = samples.im;
        for (int done = 0, first = at; done < count; done++, first += hop) {
            float productRe = 0;
            float productIm = 0;
            float sumRe = 0;
            float sumIm = 0;
            float energy = 0;
            for (int i = first; i < first + hop; i++) {
                productRe += re[i] * re[i - lag] + im[i] * im[i - lag];
                productIm += im[i] * re[i - lag] - re[i] * im[i - lag];
                sumRe += re[i];
                sumIm += im[i];
                energy += re[i] * re[i] + im[i] * im[i];
            }
            out.products.set(outAt + done, productRe, productIm);
            out.sums.set(outAt + done, sumRe, sumIm);
            out.energies.re[outAt + done] = energy;
        }
    }

    /** Sets {@code out[lag]} to the sum over t of {@code in[lag + t] * conj(reference[t])}. */
    public void correlate(ComplexBuffer in, ComplexBuffer reference, ComplexBuffer out, int lags) {
        for (int lag = 0; lag < lags; lag++) {
            float re = 0;
            float im = 0;
            for (int t = 0; t < reference.length(); t++) {
                re += in.re[lag + t] * reference.re[t] + in.im[lag + t] * reference.im[t];
                im += in.im[lag + t] * reference.re[t] - in.re[lag + t] * reference.im[t];
            }
            out.set(lag, re, im);
        }
    }
}
