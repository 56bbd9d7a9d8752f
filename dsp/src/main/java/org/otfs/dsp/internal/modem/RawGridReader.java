package org.otfs.dsp.internal.modem;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.sync.CapturedFrame;
import org.otfs.dsp.internal.transform.Demodulator;

/** Takes captured frames to the delay-Doppler grid and no further, so they need no pilot or header. One thread uses an instance. */
public final class RawGridReader {
    /** Of the prefix with the frame's end. Noise does not reach it, nor does a channel that has changed much. */
    private static final double LEAST_COHERENCE = 0.9;

    private static final int FEWEST_PREFIX_SAMPLES = 8;

    private final GridLayout layout;
    private final Mixer mixer = new Mixer(0);
    private final double bandwidthHz;
    private final BodyExtractor extractor;
    private final Demodulator demodulator;
    private final ComplexBuffer[] bodies;

    public RawGridReader(FrameFormat format, double radioRateHz) {
        layout = format.layout();
        bandwidthHz = layout.profile().bandwidthHz();
        extractor = new BodyExtractor(layout, new CapturedFrame(format, radioRateHz));
        demodulator = new Demodulator(layout);
        bodies = ComplexBuffer.array(layout.topology().antennas(), layout.bodySymbols());
    }

    /** Fills {@code out}, and its grids if it has room for them. Without a guard there is no telling the noise. */
    public void read(CapturedFrame frame, DecodedFrame out) {
        out.raw = true;
        out.takeSynchronisation(frame, bandwidthHz);
        if (out.detail != null && out.detail.grids != null) {
            extractor.extract(frame, bodies);
            double cyclesPerSymbol = offsetShownByPrefix();
            for (ComplexBuffer body : bodies) {
                mixer.restart(-cyclesPerSymbol);
                mixer.mix(body, 0, 1, body, 0, body.length());
            }
            out.carrierOffsetHz += cyclesPerSymbol * bandwidthHz;
            out.detail.grids.take(demodulator.wignerAndSfft(bodies, Double.NaN));
        }
    }

    /**
     * The short preamble leaves some carrier offset, which would smear the grid along the Doppler axis. The cyclic prefix
     * comes again a whole frame later, and so shows that offset up to a whole bin. Returns 0 if it shows nothing.
     */
    private double offsetShownByPrefix() {
        double re = 0;
        double im = 0;
        double energy = 0;
        for (ComplexBuffer body : bodies) {
            // Until the longest echo has passed, the prefix still holds some of the preamble.
            for (int early = layout.maxDelay(); early < layout.guardColumns(); early++) {
                int late = early + layout.cells();
                re += body.re[late] * body.re[early] + body.im[late] * body.im[early];
                im += body.im[late] * body.re[early] - body.re[late] * body.im[early];
                energy += (body.power(early) + body.power(late)) / 2;
            }
        }
        boolean telling = layout.guardColumns() - layout.maxDelay() >= FEWEST_PREFIX_SAMPLES
                && Math.hypot(re, im) > LEAST_COHERENCE * energy;
        return telling ? Math.atan2(im, re) / (2 * Math.PI * layout.cells()) : 0;
    }
}
