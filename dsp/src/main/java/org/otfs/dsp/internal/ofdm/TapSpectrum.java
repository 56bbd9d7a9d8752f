package org.otfs.dsp.internal.ofdm;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;

/** Turns one symbol's delay taps into a gain for each subcarrier. */
final class TapSpectrum {
    private final int symbols;
    private final float scale;
    private final LineFft fft;

    TapSpectrum(OfdmLayout layout) {
        symbols = layout.symbols();
        scale = (float) Math.sqrt(layout.subcarriers());
        fft = new LineFft(layout.subcarriers());
    }

    /** Reads tap d of the symbol at {@code d * symbols + symbol}. */
    void toSubcarriers(ComplexBuffer taps, int symbol, ComplexBuffer gains) {
        gains.clear();
        for (int tap = 0, at = symbol; at < taps.length(); tap++, at += symbols) {
            gains.set(tap, scale * taps.re[at], scale * taps.im[at]);
        }
        fft.transform(gains, gains, 0, 1, FftDirection.FORWARD);
    }
}
