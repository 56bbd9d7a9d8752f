package org.otfs.dsp.internal.sounding;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;

/** The power that a sounding shows at each delay and Doppler shift, on a grid finer than the frame's. For display. */
public final class DelayDopplerMap {

    /** A mild taper: side lobes fall from -13 dB to about -25 dB, and a peak grows a quarter wider. */
    private static final double TAPER = 0.55;

    private final GridLayout layout;

    public DelayDopplerMap(GridLayout layout) {
        this.layout = layout;
    }

    /** Returns the powers, a row for each Doppler shift. The axes count as {@link PathResolver#resolve} does. */
    public float[] powers(Sounding sounding, double[] delaysSeconds, double[] dopplersHz) {
        float[][] shapes = new float[delaysSeconds.length][sounding.taps];
        for (int column = 0; column < shapes.length; column++) {
            DelayShape.fill(delaysSeconds[column] * layout.profile().bandwidthHz(), shapes[column]);
        }
        float[] powers = new float[delaysSeconds.length * dopplersHz.length];
        ComplexBuffer byTap = new ComplexBuffer(sounding.taps);
        for (int row = 0; row < dopplersHz.length; row++) {
            sumOverBlocks(
                    sounding,
                    sounding.blocksPerRow * dopplersHz[row] / layout.profile().spacingHz(),
                    byTap);
            for (int column = 0; column < shapes.length; column++) {
                float re = 0;
                float im = 0;
                for (int tap = 0; tap < sounding.taps; tap++) {
                    re += shapes[column][tap] * byTap.re[tap];
                    im += shapes[column][tap] * byTap.im[tap];
                }
                powers[row * shapes.length + column] = re * re + im * im;
            }
        }
        return powers;
    }

    /** Returns the mean power that noise alone leaves in the map. */
    public static double noisePower(Sounding sounding) {
        return sounding.noise * (1 + TAPER * TAPER / 2) / sounding.rows;
    }

    private static void sumOverBlocks(Sounding sounding, double cyclesPerBlock, ComplexBuffer byTap) {
        ComplexBuffer h = sounding.responses;
        byTap.clear();
        for (int block = 0; block < sounding.rows; block++) {
            double weight = (1 - TAPER * Math.cos(2 * Math.PI * (block + 0.5) / sounding.rows)) / sounding.rows;
            float re = (float) (weight * Math.cos(2 * Math.PI * cyclesPerBlock * block));
            float im = (float) (-weight * Math.sin(2 * Math.PI * cyclesPerBlock * block));
            for (int tap = 0, at = block * sounding.taps; tap < sounding.taps; tap++, at++) {
                byTap.re[tap] += h.re[at] * re - h.im[at] * im;
                byTap.im[tap] += h.re[at] * im + h.im[at] * re;
            }
        }
    }
}
