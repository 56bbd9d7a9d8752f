package org.otfs.transceiver.internal.report;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.OtfsTransforms;

/** Welch's estimate of a power spectrum. Its bins run from the lowest frequency up, and add up to the mean power. */
public final class PowerSpectrum {
    private final OtfsTransforms transforms;
    private final ComplexBuffer segment;
    private final float[] window;

    /** Prepares for an even number of bins. */
    public PowerSpectrum(int bins) {
        // The Wigner transform of a single block is its unitary Fourier transform.
        transforms = new OtfsTransforms(bins, 1);
        segment = new ComplexBuffer(bins);
        window = new float[bins];
        for (int i = 0; i < bins; i++) {
            window[i] = (float) ((1 - Math.cos(2 * Math.PI * i / bins)) / Math.sqrt(1.5 * bins));
        }
    }

    /** Averages over as many whole segments as {@code samples} holds, each under Hann's window. */
    public void estimate(ComplexBuffer samples, float[] powers) {
        int bins = window.length;
        int segments = samples.length() / bins;
        Arrays.fill(powers, 0);
        for (int start = 0; start < segments * bins; start += bins) {
            samples.copyTo(start, segment, 0, bins);
            for (int i = 0; i < bins; i++) {
                segment.re[i] *= window[i];
                segment.im[i] *= window[i];
            }
            transforms.wigner(segment);
            for (int i = 0; i < bins; i++) {
                powers[(i + bins / 2) % bins] += segment.power(i) / segments;
            }
        }
    }
}
