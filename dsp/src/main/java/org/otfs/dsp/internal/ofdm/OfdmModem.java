package org.otfs.dsp.internal.ofdm;

import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.channel.GridChannel.Echo;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;

/** N OFDM symbols of M subcarriers, each with its own cyclic prefix. Subcarrier m of symbol n is cell {@code n * M + m}. */
public final class OfdmModem {
    private final int subcarriers;
    private final int symbols;
    private final int prefix;
    private final LineFft fft;
    private final ComplexBuffer line;

    public OfdmModem(int subcarriers, int symbols, int prefix) {
        if (prefix < 0 || prefix >= subcarriers) {
            throw new IllegalArgumentException(
                    "a cyclic prefix of " + prefix + " samples does not fit " + subcarriers + " subcarriers");
        }
        this.subcarriers = subcarriers;
        this.symbols = symbols;
        this.prefix = prefix;
        fft = new LineFft(subcarriers);
        line = new ComplexBuffer(subcarriers);
    }

    public int subcarriers() {
        return subcarriers;
    }

    public int symbols() {
        return symbols;
    }

    public int frameSamples() {
        return symbols * (prefix + subcarriers);
    }

    /** Writes {@link #frameSamples} samples from {@code at} on. */
    public void modulate(ComplexBuffer grid, ComplexBuffer samples, int at) {
        for (int symbol = 0; symbol < symbols; symbol++) {
            grid.copyTo(symbol * subcarriers, line, 0, subcarriers);
            fft.transform(line, line, 0, 1, FftDirection.INVERSE);
            line.copyTo(subcarriers - prefix, samples, at + start(symbol) - prefix, prefix);
            line.copyTo(0, samples, at + start(symbol), subcarriers);
        }
    }

    /** Opens each window late by some samples, so that the prefix covers the delays from that many on. */
    public void demodulate(ComplexBuffer samples, int lateSamples, ComplexBuffer grid) {
        for (int symbol = 0; symbol < symbols; symbol++) {
            samples.copyTo(start(symbol), line, 0, subcarriers);
            samples.copyTo(start(symbol) + subcarriers, line, 0, lateSamples);
            fft.transform(line, line, 0, 1, FftDirection.FORWARD);
            line.copyTo(0, grid, symbol * subcarriers, subcarriers);
        }
    }

    /**
     * Adds each echo of a frame to {@code received}, sample by sample, so that the subcarriers really interfere.
     *
     * @param echoes in the units of the M x N OTFS grid, where N Doppler bins make one subcarrier spacing
     */
    public void addEchoes(List<Echo> echoes, ComplexBuffer sent, ComplexBuffer received) {
        double stretch = (double) (prefix + subcarriers) / subcarriers;
        List<Echo> overLongerFrame = echoes.stream()
                .map(echo -> new Echo(echo.delayBins(), echo.dopplerBins() * stretch, echo.re(), echo.im()))
                .toList();
        new GridChannel(prefix + subcarriers, symbols, overLongerFrame).addRectangular(sent, 0, received);
    }

    /** Returns the first sample after a symbol's prefix. */
    int start(int symbol) {
        return symbol * (prefix + subcarriers) + prefix;
    }
}
