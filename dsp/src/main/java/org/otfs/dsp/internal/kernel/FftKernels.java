package org.otfs.dsp.internal.kernel;

/**
 * The steps of an FFT that works in place, and whose elements are runs of adjacent values. A step takes two or four
 * runs that lie end to end. Twiddles come as the complex factors of the second, third and fourth run.
 */
public class FftKernels {
    /** The floats that one step's twiddles take. */
    public static final int TWIDDLE_FLOATS = 6;

    FftKernels() {}

    /** Replaces two runs by their sum and their difference. */
    public void radix2(float[] values, int first, int run) {
        for (int i = first; i < first + run; i++) {
            float difference = values[i] - values[i + run];
            values[i] += values[i + run];
            values[i + run] = difference;
        }
    }

    /** Applies the twiddles, and then a four-point transform. */
    public void turnAndRadix4(float[] re, float[] im, int first, int run, float[] twiddles, int twiddlesAt) {
        turn(re, im, first, run, twiddles, twiddlesAt);
        radix4(re, im, first, run);
    }

    /** The same the other way round. */
    public void radix4AndTurn(float[] re, float[] im, int first, int run, float[] twiddles, int twiddlesAt) {
        radix4(re, im, first, run);
        turn(re, im, first, run, twiddles, twiddlesAt);
    }

    private static void radix4(float[] re, float[] im, int first, int run) {
        for (int a = first; a < first + run; a++) {
            int b = a + run;
            int c = b + run;
            int d = c + run;
            float evenSumRe = re[a] + re[c];
            float evenSumIm = im[a] + im[c];
            float evenDiffRe = re[a] - re[c];
            float evenDiffIm = im[a] - im[c];
            float oddSumRe = re[b] + re[d];
            float oddSumIm = im[b] + im[d];
            float oddDiffRe = re[b] - re[d];
            float oddDiffIm = im[b] - im[d];
            re[a] = evenSumRe + oddSumRe;
            im[a] = evenSumIm + oddSumIm;
            re[b] = evenDiffRe + oddDiffIm;
            im[b] = evenDiffIm - oddDiffRe;
            re[c] = evenSumRe - oddSumRe;
            im[c] = evenSumIm - oddSumIm;
            re[d] = evenDiffRe - oddDiffIm;
            im[d] = evenDiffIm + oddDiffRe;
        }
    }

    private static void turn(float[] re, float[] im, int first, int run, float[] twiddles, int twiddlesAt) {
        for (int quarter = 1; quarter < 4; quarter++) {
            float turnRe = twiddles[twiddlesAt + 2 * quarter - 2];
            float turnIm = twiddles[twiddlesAt + 2 * quarter - 1];
            for (int i = first + quarter * run; i < first + (quarter + 1) * run; i++) {
                float turned = re[i] * turnRe - im[i] * turnIm;
                im[i] = re[i] * turnIm + im[i] * turnRe;
                re[i] = turned;
            }
        }
    }
}
