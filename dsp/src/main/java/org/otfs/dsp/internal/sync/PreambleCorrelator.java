package org.otfs.dsp.internal.sync;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.FftCorrelator;

/** Correlates symbols with a whole preamble at the cost of one segment, by first adding up the five repeats. */
final class PreambleCorrelator {
    /** The plain sums grow with the square of the segment, and from here on are a notable part of the time. */
    private static final int SHORTEST_FOR_FFT = 288;

    private final int segmentLength;
    private final @Nullable FftCorrelator fft;
    private final ComplexBuffer folded;

    PreambleCorrelator(int segmentLength, int mostLags) {
        this.segmentLength = segmentLength;
        folded = new ComplexBuffer(segmentLength + mostLags);
        fft = segmentLength < SHORTEST_FOR_FFT ? null : new FftCorrelator(folded.length());
    }

    /** Returns one segment as it would arrive with a carrier offset of some cycles per segment, and perhaps mirrored. Only this correlator can use it. */
    ComplexBuffer reference(Preamble preamble, int port, double cycles, boolean mirrored) {
        ComplexBuffer segment = new ComplexBuffer(preamble.segmentLength());
        for (int i = 0; i < segment.length(); i++) {
            double angle = 2 * Math.PI * cycles * i / segment.length();
            double re = preamble.symbols(port).re[i];
            double im = preamble.symbols(port).im[i] * (mirrored ? -1 : 1);
            segment.set(i, re * Math.cos(angle) - im * Math.sin(angle), re * Math.sin(angle) + im * Math.cos(angle));
        }
        return fft == null ? segment : fft.prepare(segment);
    }

    /** Takes a preamble's length of symbols and {@code lags} more, whose repeats turn by {@code cyclesPerSegment}. */
    void load(ComplexBuffer symbols, int lags, double cyclesPerSegment) {
        folded.clear();
        for (int segment = 0; segment < Preamble.SEGMENTS; segment++) {
            double angle = -2 * Math.PI * cyclesPerSegment * segment;
            float re = (float) (Preamble.sign(segment) * Math.cos(angle));
            float im = (float) (Preamble.sign(segment) * Math.sin(angle));
            Kernels.ARRAY.addScaled(symbols, segment * segmentLength, re, im, folded, segmentLength + lags);
        }
        if (fft != null) {
            fft.load(folded, segmentLength + lags);
        }
    }

    void correlate(ComplexBuffer reference, ComplexBuffer out, int lags) {
        if (fft == null) {
            Kernels.SEARCH.correlate(folded, reference, out, lags);
        } else {
            fft.correlate(reference, out, lags);
        }
    }
}
