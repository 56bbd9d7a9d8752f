package org.otfs.dsp.internal.sync;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.ImpulseBlanker;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/** The samples around a candidate preamble, freed of DC, impulses and a carrier offset, and their symbols. */
final class PreambleWindow {
    private static final float IMPULSE_LEVEL = 10;
    private static final float WHOLE_START_SHARE = 0.25f;
    private static final double NARROW_LIKENESS = 0.88;

    private final double samplesPerSymbol;
    private final int segmentSamples;
    private final int preambleSymbols;
    private final int earlyLags;
    private final Interpolator filter;
    private final Mixer mixer = new Mixer(0);
    private final ComplexBuffer[] raw;
    private final ComplexBuffer symbols;

    /** Makes room for {@code lags} delays, of which {@code earlyLags} lie before the candidate's start. */
    PreambleWindow(
            Preamble preamble, int antennas, double samplesPerSymbol, int segmentSamples, int earlyLags, int lags) {
        this.samplesPerSymbol = samplesPerSymbol;
        this.segmentSamples = segmentSamples;
        this.earlyLags = earlyLags;
        preambleSymbols = preamble.length();
        filter = Interpolator.matchedFilter(samplesPerSymbol);
        symbols = new ComplexBuffer(preambleSymbols + lags);
        raw = ComplexBuffer.array(
                antennas, (int) ((symbols.length() + 2) * samplesPerSymbol) + 2 * filter.halfLength() + 4);
    }

    int antennas() {
        return raw.length;
    }

    /** Returns how many samples before a candidate's start {@link #load} reads. */
    int samplesBefore() {
        return (int) ((earlyLags + 1) * samplesPerSymbol) + filter.halfLength() + 1;
    }

    /** Returns how many samples {@link #load} reads in all. */
    int samplesRead() {
        return raw[0].length();
    }

    /** Returns the time of lag 0, in samples from the first one read. */
    double firstLagTime() {
        return filter.halfLength() + samplesPerSymbol;
    }

    void load(ComplexBuffer[] samples, int at, double cyclesPerSample, boolean mirrored) {
        int count = samplesRead();
        // Whatever came just before or after may be far stronger, so DC and level are judged well inside the preamble.
        int innerAt = samplesBefore() + segmentSamples / 2;
        int inner = (Preamble.SEGMENTS - 1) * segmentSamples;
        for (int antenna = 0; antenna < raw.length; antenna++) {
            ComplexBuffer from = samples[antenna];
            ComplexBuffer to = raw[antenna];
            float meanRe = Kernels.ARRAY.sum(from.re, at + innerAt, inner) / inner;
            float meanIm = Kernels.ARRAY.sum(from.im, at + innerAt, inner) / inner;
            Kernels.ARRAY.copyFinite(from.re, at, meanRe, mirrored ? to.im : to.re, 0, count);
            Kernels.ARRAY.copyFinite(from.im, at, meanIm, mirrored ? to.re : to.im, 0, count);
            ImpulseBlanker.blank(to, innerAt, inner, IMPULSE_LEVEL, sample -> 1);
            mixer.restart(mirrored ? cyclesPerSample : -cyclesPerSample);
            mixer.mix(to, 0, 1, to, 0, count);
        }
    }

    /** Returns a preamble's length of symbols and {@code lags} more, in a buffer that the next call reuses. */
    ComplexBuffer symbols(int antenna, double firstLagTime, int lags) {
        filter.interpolate(raw[antenna], firstLagTime, samplesPerSymbol, symbols, 0, preambleSymbols + lags);
        return symbols;
    }

    /** Returns the factor that makes the powers of a perfect match's correlations sum to 1. */
    float correlationScale() {
        float energy = Float.MIN_NORMAL;
        for (ComplexBuffer samples : raw) {
            energy += Kernels.ARRAY.energy(
                    samples, (int) (firstLagTime() + earlyLags * samplesPerSymbol), Preamble.SEGMENTS * segmentSamples);
        }
        // The filter keeps the signal's power, and the preamble's own is 2.
        return (float) (samplesPerSymbol / (2.0 * preambleSymbols * energy));
    }

    /** Tells whether each symbol differs from the next. A narrow signal can mimic a preamble that has many echoes. */
    boolean isWideband() {
        int at = samplesBefore();
        int next = at + (int) Math.round(samplesPerSymbol);
        int count = Preamble.SEGMENTS * segmentSamples - 2;
        double re = 0;
        double im = 0;
        double energy = 0;
        for (ComplexBuffer x : raw) {
            re += Kernels.ARRAY.dot(x.re, at, x.re, next, count) + Kernels.ARRAY.dot(x.im, at, x.im, next, count);
            im += Kernels.ARRAY.dot(x.re, at, x.im, next, count) - Kernels.ARRAY.dot(x.im, at, x.re, next, count);
            energy += Kernels.ARRAY.energy(x, at, count);
        }
        return Math.hypot(re, im) < NARROW_LIKENESS * energy;
    }

    /** A preamble that lost its start has side lobes that pass for echoes. */
    boolean startsWhole(int start) {
        float first = Kernels.ARRAY.energy(raw[0], start, segmentSamples / 2);
        return first > WHOLE_START_SHARE * Kernels.ARRAY.energy(raw[0], start + 2 * segmentSamples, segmentSamples / 2);
    }
}
