package org.otfs.dsp.internal.ofdm;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.estimation.TimeVaryingTaps;
import org.otfs.dsp.receiver.Likelihoods;

/**
 * Weighs each subcarrier by its own gain and its own disturbance: the noise, the estimate's error, and what leaks in from
 * its neighbours. A gain that changes during the symbol by g, root mean square, leaks {@code 3 |g|^2 / (pi d)^2} to the
 * subcarrier d away.
 */
public final class OneTapEqualizer {
    private static final int NEIGHBOURS = 3;
    private static final float[] LEAK_SHARES = {leakShare(1), leakShare(2), leakShare(3)};
    private static final float FAR_SHARE = 1 - 2 * (LEAK_SHARES[0] + LEAK_SHARES[1] + LEAK_SHARES[2]);

    /** The noise is what was measured less the expected leakage, and both are uncertain. */
    private static final double LEAST_NOISE_SHARE = 0.15;

    private final OfdmLayout layout;
    private final int m;
    private final float gain;
    private final TapSpectrum spectrum;
    private final ComplexBuffer gains;
    private final ComplexBuffer changes;

    /** The power that each subcarrier loses to the others, with {@link #NEIGHBOURS} wrapped around each end. */
    private final float[] leaks;

    /** Multiplies every log-likelihood by {@code gain}. */
    public OneTapEqualizer(OfdmLayout layout, float gain) {
        this.gain = gain;
        this.layout = layout;
        m = layout.subcarriers();
        spectrum = new TapSpectrum(layout);
        gains = new ComplexBuffer(m);
        changes = new ComplexBuffer(m);
        leaks = new float[m + 2 * NEIGHBOURS];
    }

    /**
     * Adds what one antenna says to the likelihoods of the grid's cells.
     *
     * @param noiseAndLeakage the mean variance of both on a subcarrier
     * @param errorPower the variance of a gain's estimate
     */
    public void add(
            ComplexBuffer places, TimeVaryingTaps taps, double noiseAndLeakage, double errorPower, Likelihoods out) {
        double leakage = taps.slopePower();
        double noise = Math.max(LEAST_NOISE_SHARE * noiseAndLeakage, noiseAndLeakage - leakage);
        float floor = (float) (noise + errorPower + FAR_SHARE * leakage);
        for (int symbol = 0; symbol < layout.symbols(); symbol++) {
            spectrum.toSubcarriers(taps.mean, symbol, gains);
            spectrum.toSubcarriers(taps.slope, symbol, changes);
            listLeaks();
            addSymbol(places, symbol * m, floor, out);
        }
    }

    private void addSymbol(ComplexBuffer places, int first, float floor, Likelihoods out) {
        int[] cells = layout.cellOfPlace();
        for (int k = 0; k < m; k++) {
            int cell = cells[first + k];
            if (cell != OfdmLayout.NO_CELL) {
                float variance = floor;
                for (int d = 1; d <= NEIGHBOURS; d++) {
                    variance += LEAK_SHARES[d - 1] * (leaks[NEIGHBOURS + k - d] + leaks[NEIGHBOURS + k + d]);
                }
                float weight = gain / variance;
                float re = places.re[first + k];
                float im = places.im[first + k];
                out.weightedRe[cell] += weight * (gains.re[k] * re + gains.im[k] * im);
                out.weightedIm[cell] += weight * (gains.re[k] * im - gains.im[k] * re);
                out.precision[cell] += weight * gains.power(k);
            }
        }
    }

    private void listLeaks() {
        for (int k = 0; k < m; k++) {
            leaks[NEIGHBOURS + k] = changes.power(k);
        }
        System.arraycopy(leaks, m, leaks, 0, NEIGHBOURS);
        System.arraycopy(leaks, NEIGHBOURS, leaks, NEIGHBOURS + m, NEIGHBOURS);
    }

    private static float leakShare(int distance) {
        return (float) (3 / Math.pow(Math.PI * distance, 2));
    }
}
