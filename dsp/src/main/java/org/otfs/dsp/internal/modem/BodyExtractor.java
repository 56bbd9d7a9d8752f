package org.otfs.dsp.internal.modem;

import java.util.function.IntToDoubleFunction;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.filter.ImpulseBlanker;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.NarrowbandNotch;
import org.otfs.dsp.internal.sync.CapturedFrame;

/**
 * From captured samples to each antenna's cyclic prefix and blocks: one value per symbol, near unit power and near 0
 * Hz.
 */
final class BodyExtractor {
    /** Noise and data pass this many times their mean power about once in 10^9 samples, fading aside. */
    private static final float IMPULSE_LEVEL = 22;

    private static final float IMPULSE_OVER_PILOT = 3;

    /** In a fast channel some pilot of most frames meets a peak of the fading. */
    private static final double PILOT_FADING_PEAK = 4;

    private final GridLayout layout;
    private final Interpolator matchedFilter;
    private final Mixer mixer = new Mixer(0);
    private final NarrowbandNotch notch;
    private final float impulseLevel;
    private final ComplexBuffer centred;

    /** Made once, so that a frame allocates nothing. */
    private final IntToDoubleFunction allowance = this::allowanceAt;

    private CapturedFrame blanked;

    BodyExtractor(GridLayout layout, CapturedFrame shape) {
        this.layout = layout;
        blanked = shape;
        matchedFilter = Interpolator.matchedFilter(shape.samplesPerSymbol);
        notch = new NarrowbandNotch(layout.bodySymbols());
        impulseLevel = Math.max(IMPULSE_LEVEL, IMPULSE_OVER_PILOT * new PilotEchoes(layout).pilotPower());
        centred = new ComplexBuffer(shape.samples[0].length());
    }

    void extract(CapturedFrame frame, ComplexBuffer[] bodies) {
        for (int antenna = 0; antenna < bodies.length; antenna++) {
            removeCarrier(frame, antenna);
            filter(frame, bodies[antenna]);
        }
    }

    /** The same with impulses and narrow interferers cut out. */
    Interference extractWithoutInterference(CapturedFrame frame, ComplexBuffer[] bodies) {
        blanked = frame;
        boolean found = false;
        double worstImpulse = 0;
        for (int antenna = 0; antenna < bodies.length; antenna++) {
            removeCarrier(frame, antenna);
            worstImpulse =
                    Math.max(worstImpulse, ImpulseBlanker.blank(centred, 0, centred.length(), impulseLevel, allowance));
            filter(frame, bodies[antenna]);
            found |= notch.apply(bodies[antenna]);
        }
        if (found || worstImpulse > 1) {
            return Interference.CUT_OUT;
        }
        return worstImpulse > 0 ? Interference.DOUBTFUL : Interference.ABSENT;
    }

    private double allowanceAt(int sample) {
        int column = (int) Math.round((sample - blanked.bodyStart) / blanked.samplesPerSymbol) - layout.guardColumns();
        for (int port = 0; port < layout.topology().ports(); port++) {
            if (Math.floorMod(column - layout.pilotColumn(port), layout.delayBins()) <= layout.maxDelay()) {
                return PILOT_FADING_PEAK;
            }
        }
        return 1;
    }

    private void removeCarrier(CapturedFrame frame, int antenna) {
        mixer.restart(frame.removedCyclesPerSample - frame.cyclesPerSample);
        mixer.mix(frame.samples[antenna], 0, 1 / Math.sqrt(frame.power + 1e-30), centred, 0, centred.length());
    }

    private void filter(CapturedFrame frame, ComplexBuffer body) {
        matchedFilter.interpolate(centred, frame.bodyStart, frame.samplesPerSymbol, body, 0, body.length());
    }
}
