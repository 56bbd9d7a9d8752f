package org.otfs.dsp.internal.kernel;

/** The stages of a Stockham FFT whose elements are runs of adjacent values. */
public class FftKernels {
    FftKernels() {}

    /**
     * One radix-4 stage. Butterfly p reads run p of each quarter of x and writes runs 4p to 4p + 3 of y.
     *
     * @param twiddles for each butterfly, the complex factors of its four outputs; the first is real
     */
    public void radix4(float[] xRe, float[] xIm, float[] yRe, float[] yIm, int run, float[] twiddles) {
        int butterflies = twiddles.length / 8;
        int quarter = butterflies * run;
        for (int p = 0; p < butterflies; p++) {
            for (int i = 0; i < run; i++) {
                int a = p * run + i;
                int b = a + quarter;
                int c = b + quarter;
                int d = c + quarter;
                float evenSumRe = xRe[a] + xRe[c];
                float evenSumIm = xIm[a] + xIm[c];
                float evenDiffRe = xRe[a] - xRe[c];
                float evenDiffIm = xIm[a] - xIm[c];
                float oddSumRe = xRe[b] + xRe[d];
                float oddSumIm = xIm[b] + xIm[d];
                float oddDiffRe = xRe[b] - xRe[d];
                float oddDiffIm = xIm[b] - xIm[d];
                int to = 4 * p * run + i;
                turn(evenSumRe + oddSumRe, evenSumIm + oddSumIm, twiddles, 8 * p, yRe, yIm, to);
                turn(evenDiffRe + oddDiffIm, evenDiffIm - oddDiffRe, twiddles, 8 * p + 2, yRe, yIm, to + run);
                turn(evenSumRe - oddSumRe, evenSumIm - oddSumIm, twiddles, 8 * p + 4, yRe, yIm, to + 2 * run);
                turn(evenDiffRe - oddDiffIm, evenDiffIm + oddDiffRe, twiddles, 8 * p + 6, yRe, yIm, to + 3 * run);
            }
        }
    }

    /** The closing radix-2 stage, which needs no twiddles: the sum and difference of the two halves. */
    public void radix2(float[] x, float[] y, int half) {
        for (int i = 0; i < half; i++) {
            y[i] = x[i] + x[half + i];
            y[half + i] = x[i] - x[half + i];
        }
    }

    private static void turn(float re, float im, float[] twiddles, int at, float[] yRe, float[] yIm, int to) {
        yRe[to] = re * twiddles[at] - im * twiddles[at + 1];
        yIm[to] = re * twiddles[at + 1] + im * twiddles[at];
    }
}
