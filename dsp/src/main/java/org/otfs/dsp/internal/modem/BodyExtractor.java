package org.otfs.dsp.internal.modem;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.filter.ImpulseBlanker;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.NarrowbandNotch;
import org.otfs.dsp.internal.sync.CapturedFrame;

/** From captured samples to each antenna's cyclic prefix and blocks: one value per symbol, near unit power, at 0 Hz. */
final class BodyExtractor {
    /** Noise and data pass this many times their mean power about once in 10^9 samples, fading aside. */
    private static final float IMPULSE_LEVEL = 22;

    private static final float IMPULSE_OVER_PILOT = 3;

    private final FrameFormat format;
    private final Interpolator matchedFilter;
    private final Mixer mixer = new Mixer(0);
    private final NarrowbandNotch notch;
    private final ComplexBuffer centred;
    private final ComplexBuffer[] bodies;
    private final PilotEchoes echoes;
    private double carrierOffsetHz;

    BodyExtractor(FrameFormat format, CapturedFrame shape) {
        this.format = format;
        matchedFilter = Interpolator.matchedFilter(shape.samplesPerSymbol);
        notch = new NarrowbandNotch(format.layout().bodySymbols());
        centred = new ComplexBuffer(shape.samples[0].length());
        bodies = ComplexBuffer.array(shape.samples.length, format.layout().bodySymbols());
        echoes = new PilotEchoes(format.layout());
    }

    ComplexBuffer[] bodies() {
        return bodies;
    }

    PilotEchoes echoes() {
        return echoes;
    }

    double carrierOffsetHz() {
        return carrierOffsetHz;
    }

    /** With {@code clean}, also cuts out impulses and narrow interferers, and tells whether there were any. */
    boolean extract(CapturedFrame frame, boolean clean) {
        boolean found = false;
        for (int antenna = 0; antenna < bodies.length; antenna++) {
            mixer.restart(-frame.cyclesPerSample);
            mixer.mix(frame.samples[antenna], 0, 1 / Math.sqrt(frame.power + 1e-30), centred, 0, centred.length());
            found |= clean
                    && ImpulseBlanker.blank(
                            centred,
                            0,
                            centred.length(),
                            Math.max(IMPULSE_LEVEL, IMPULSE_OVER_PILOT * echoes.pilotPower()));
            matchedFilter.interpolate(
                    centred,
                    frame.bodyStart,
                    frame.samplesPerSymbol,
                    bodies[antenna],
                    0,
                    format.layout().bodySymbols());
            found |= clean && notch.apply(bodies[antenna]);
        }
        // The preamble saw the carrier for an instant; the pilots see it for the whole frame.
        echoes.read(bodies);
        double cyclesPerSymbol = echoes.meanCyclesPerBlock() / format.layout().delayBins();
        for (ComplexBuffer body : bodies) {
            mixer.restart(-cyclesPerSymbol);
            mixer.mix(body, 0, 1, body, 0, body.length());
        }
        echoes.read(bodies);
        carrierOffsetHz = (frame.cyclesPerSample * frame.samplesPerSymbol + cyclesPerSymbol)
                * format.layout().profile().bandwidthHz();
        return found;
    }
}
