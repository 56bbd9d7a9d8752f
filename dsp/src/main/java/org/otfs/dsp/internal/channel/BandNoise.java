package org.otfs.dsp.internal.channel;

import java.util.random.RandomGenerator;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.Pulses;
import org.otfs.dsp.internal.kernel.Kernels;

/** Gaussian noise that is white across a signal's bandwidth, and dies away within the roll-off of its pulses. */
final class BandNoise {
    /** Its equivalent width, in bandwidths. */
    static final double WIDTH = 1 + Pulses.ROLL_OFF / 2;

    /** Makes the filter's slope half as wide as the roll-off. */
    private static final double HALF_LENGTH_SYMBOLS = 14;

    private static final int MOST_SAMPLES = 2 * MultipathLink.CHUNK;

    private final double samplesPerSymbol;
    private final RandomGenerator random;
    private final float[] filter;
    private final ComplexBuffer white;
    private final ComplexBuffer filtered = new ComplexBuffer(MOST_SAMPLES);

    BandNoise(double samplesPerSymbol, RandomGenerator random) {
        this.samplesPerSymbol = samplesPerSymbol;
        this.random = random;
        int half = (int) Math.ceil(HALF_LENGTH_SYMBOLS * samplesPerSymbol);
        filter = new float[2 * half - 1];
        for (int tap = 0; tap < filter.length; tap++) {
            filter[tap] = (float) Pulses.lowPass(tap + 1 - half, Math.min(1, WIDTH / samplesPerSymbol), half);
        }
        white = new ComplexBuffer(filter.length + MOST_SAMPLES);
    }

    /** Adds noise that has this power within the bandwidth. */
    void add(double power, ComplexBuffer signal, int count) {
        for (int i = filter.length; i < filter.length + count; i++) {
            white.set(i, random.nextGaussian(), random.nextGaussian());
        }
        Kernels.ARRAY.fir(white, 0, filter, filtered, 0, count);
        white.copyTo(count, white, 0, filter.length);
        float deviation = (float) Math.sqrt(power * samplesPerSymbol / 2);
        for (int i = 0; i < count; i++) {
            signal.re[i] += deviation * filtered.re[i];
            signal.im[i] += deviation * filtered.im[i];
        }
    }
}
