package org.otfs.dsp.internal.ofdm;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.estimation.TimeVaryingTaps;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * Measures each symbol's impulse response again, with the decoder's beliefs about the data as further pilots. It is one
 * step of expectation maximisation, and leaves a noise of the subcarriers' over M in each tap.
 */
public final class DecidedResponses {
    private final OfdmLayout layout;
    private final int m;
    private final int stride;
    private final TapSpectrum spectrum;
    private final LineFft fft;
    private final ComplexBuffer line;
    private final ComplexBuffer responses;

    /** Writes responses in rows of {@code stride} values. */
    public DecidedResponses(OfdmLayout layout, int stride) {
        this.layout = layout;
        this.stride = stride;
        m = layout.subcarriers();
        spectrum = new TapSpectrum(layout);
        fft = new LineFft(m);
        line = new ComplexBuffer(m);
        responses = new ComplexBuffer(layout.symbols() * stride);
    }

    /** Returns a buffer that the next call overwrites. */
    public ComplexBuffer measure(ComplexBuffer places, TimeVaryingTaps taps, SymbolMoments beliefs) {
        float scale = (float) (1 / Math.sqrt(m));
        for (int symbol = 0; symbol < layout.symbols(); symbol++) {
            spectrum.toSubcarriers(taps.mean, symbol, line);
            replaceGainsByCorrections(places, symbol, beliefs);
            fft.transform(line, line, 0, 1, FftDirection.INVERSE);
            for (int tap = 0, at = symbol; at < taps.mean.length(); tap++, at += layout.symbols()) {
                responses.set(
                        symbol * stride + tap,
                        taps.mean.re[at] + scale * line.re[tap],
                        taps.mean.im[at] + scale * line.im[tap]);
            }
        }
        return responses;
    }

    private void replaceGainsByCorrections(ComplexBuffer places, int symbol, SymbolMoments beliefs) {
        int[] cells = layout.cellOfPlace();
        int[] comb = layout.comb(symbol);
        ComplexBuffer pilots = layout.pilots();
        for (int k = 0, place = symbol * m, pilot = 0; k < m; k++, place++) {
            int cell = cells[place];
            if (cell != OfdmLayout.NO_CELL) {
                correct(k, places, place, beliefs.mean, cell, beliefs.energy[cell]);
            } else if (pilot < comb.length && comb[pilot] == k) {
                int sent = symbol * comb.length + pilot++;
                correct(k, places, place, pilots, sent, pilots.power(sent));
            } else {
                line.set(k, 0, 0);
            }
        }
    }

    private void correct(int k, ComplexBuffer places, int place, ComplexBuffer means, int at, float energy) {
        float re = places.re[place] * means.re[at] + places.im[place] * means.im[at];
        float im = places.im[place] * means.re[at] - places.re[place] * means.im[at];
        line.set(k, re - energy * line.re[k], im - energy * line.im[k]);
    }
}
