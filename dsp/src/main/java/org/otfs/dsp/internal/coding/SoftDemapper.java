package org.otfs.dsp.internal.coding;

import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.receiver.Likelihoods;

/**
 * Turns the likelihoods of symbols into soft bits. An axis's first bit is its sign, and each further bit depends on the distance
 * from the previous bit's boundary.
 */
public final class SoftDemapper {
    private final Constellation constellation;
    private final float gain;

    /** The soft bits before rounding, taken two by two. */
    private final float[] even;

    private final float[] odd;

    public SoftDemapper(Constellation constellation, int mostSymbols) {
        this.constellation = constellation;
        gain = 4 * constellation.step() * Constellation.SOFT_SCALE;
        even = new float[mostSymbols * constellation.bitsPerSymbol() / 2];
        odd = new float[even.length];
    }

    /** Writes the soft bits of {@code count} symbols, whose cells are listed from {@code first} on. */
    public void softBits(Likelihoods likelihoods, int[] cells, int first, int count, short[] out) {
        switch (constellation.bitsPerSymbol()) {
            case 2 -> gatherQpsk(likelihoods, cells, first, count);
            case 4 -> gatherQam16(likelihoods, cells, first, count);
            default -> gatherQam64(likelihoods, cells, first, count);
        }
        Kernels.LDPC.roundPairs(even, odd, count * constellation.bitsPerSymbol() / 2, out);
    }

    private void gatherQpsk(Likelihoods in, int[] cells, int first, int count) {
        for (int symbol = 0; symbol < count; symbol++) {
            int cell = cells[first + symbol];
            even[symbol] = gain * in.weightedRe[cell];
            odd[symbol] = gain * in.weightedIm[cell];
        }
    }

    private void gatherQam16(Likelihoods in, int[] cells, int first, int count) {
        float twoSteps = gain * constellation.step() * 2;
        for (int symbol = 0; symbol < count; symbol++) {
            int cell = cells[first + symbol];
            float re = gain * in.weightedRe[cell];
            float im = gain * in.weightedIm[cell];
            float boundary = twoSteps * in.precision[cell];
            even[2 * symbol] = re;
            odd[2 * symbol] = boundary - Math.abs(re);
            even[2 * symbol + 1] = im;
            odd[2 * symbol + 1] = boundary - Math.abs(im);
        }
    }

    private void gatherQam64(Likelihoods in, int[] cells, int first, int count) {
        float twoSteps = gain * constellation.step() * 2;
        for (int symbol = 0; symbol < count; symbol++) {
            int cell = cells[first + symbol];
            float re = gain * in.weightedRe[cell];
            float im = gain * in.weightedIm[cell];
            float boundary = twoSteps * in.precision[cell];
            float secondRe = 2 * boundary - Math.abs(re);
            float secondIm = 2 * boundary - Math.abs(im);
            even[3 * symbol] = re;
            odd[3 * symbol] = secondRe;
            even[3 * symbol + 1] = boundary - Math.abs(secondRe);
            odd[3 * symbol + 1] = im;
            even[3 * symbol + 2] = secondIm;
            odd[3 * symbol + 2] = boundary - Math.abs(secondIm);
        }
    }
}
