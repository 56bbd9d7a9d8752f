package org.otfs.dsp.internal.ofdm;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;

/** A first look at a frame's waveform, cheap enough for every frame: does each cyclic prefix come again M samples on? */
public final class PrefixCorrelator {
    /** OFDM reaches about 0.35 at an SNR of 0 dB. OTFS stays near 0, and its usual pilot pulls it below. */
    private static final double LEAST_CORRELATION = 0.2;

    private final OfdmLayout layout;
    private final int usualDelay;

    public PrefixCorrelator(OfdmLayout layout) {
        this.layout = layout;
        usualDelay = layout.grid().maxDelay() / 3;
    }

    public boolean findsPrefixes(ComplexBuffer[] bodies) {
        int prefix = layout.prefix();
        double shared = 0;
        double energy = 0;
        for (ComplexBuffer body : bodies) {
            // The last symbol's echoes may end after the body does.
            for (int symbol = 0; symbol < layout.symbols() - 1; symbol++) {
                int at = symbol * layout.symbolSamples() + usualDelay;
                int again = at + layout.subcarriers();
                shared += Kernels.ARRAY.dot(body.re, at, body.re, again, prefix)
                        + Kernels.ARRAY.dot(body.im, at, body.im, again, prefix);
                energy += Kernels.ARRAY.energy(body, at, prefix) + Kernels.ARRAY.energy(body, again, prefix);
            }
        }
        return 2 * shared > LEAST_CORRELATION * energy;
    }
}
