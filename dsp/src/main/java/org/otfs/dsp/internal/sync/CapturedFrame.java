package org.otfs.dsp.internal.sync;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.filter.Interpolator;

/** One frame's samples, less DC, with what the preamble told. All that a decoder needs; reusable. */
public final class CapturedFrame {
    /** Each antenna's samples at the working rate. */
    public final ComplexBuffer[] samples;

    public final double samplesPerSymbol;

    /** Where in {@link #samples} the cyclic prefix starts. */
    public double bodyStart;

    /** The carrier offset. */
    public double cyclesPerSample;

    /** The part of it that is no longer in the samples. */
    public double removedCyclesPerSample;

    /** The mean power of the samples, full scale being 1. */
    public double power;

    /** The radio's sample at which the burst starts, counting lost samples where their number is known. */
    public long radioSample;

    /** Whether I and Q arrived swapped. They are the right way round in {@link #samples}. */
    public boolean mirrored;

    public boolean echoBeyondGuard;

    public CapturedFrame(FrameFormat format, double radioRateHz) {
        samplesPerSymbol = FrontEnd.workingSamplesPerSymbol(format, radioRateHz);
        samples = ComplexBuffer.array(format.layout().topology().antennas(), length(format, samplesPerSymbol));
    }

    static int length(FrameFormat format, double samplesPerSymbol) {
        return (int) ((format.layout().bodySymbols() - 1) * samplesPerSymbol)
                + 2 * Interpolator.matchedHalfLength(samplesPerSymbol)
                + 2;
    }
}
