package org.otfs.dsp.internal.channel;

import java.util.ArrayList;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.Pulses;
import org.otfs.dsp.internal.transform.PulseShape;

/**
 * One link during one frame, at one sample per symbol, as the paper simulates it: no filters and no synchronisation.
 * It can also hand itself to a detector, for the curves with a known channel.
 */
public final class GridChannel {
    /** A path in the grid's units, as in the paper's equation 1. */
    public record Echo(int delayBins, double dopplerBins, double re, double im) {
        /**
         * Returns the path as it is once a receiver has turned the samples back, from the start of the cyclic prefix
         * on.
         */
        public Echo turnedBack(double cyclesPerSymbol, GridLayout layout) {
            double angle = -2 * Math.PI * cyclesPerSymbol * (layout.guardColumns() + delayBins);
            return new Echo(
                    delayBins,
                    dopplerBins - cyclesPerSymbol * layout.cells(),
                    re * Math.cos(angle) - im * Math.sin(angle),
                    re * Math.sin(angle) + im * Math.cos(angle));
        }
    }

    private final int m;
    private final int n;
    private final List<Echo> echoes;

    public GridChannel(int delayBins, int dopplerBins, List<Echo> echoes) {
        m = delayBins;
        n = dopplerBins;
        this.echoes = List.copyOf(echoes);
    }

    public List<Echo> echoes() {
        return echoes;
    }

    /** Spreads a path that falls between delay bins over bins 0 to {@code maxDelay}, as the radio's filters would. */
    public static List<Echo> spread(double delayBins, double dopplerBins, double re, double im, int maxDelay) {
        List<Echo> spread = new ArrayList<>();
        for (int bin = 0; bin <= maxDelay; bin++) {
            double weight = Pulses.raisedCosine(bin - delayBins);
            if (Math.abs(weight) > 1e-3) {
                spread.add(new Echo(bin, dopplerBins, weight * re, weight * im));
            }
        }
        return spread;
    }

    /** Adds the echoes of {@code sent} to a body that starts with {@code prefix} samples of cyclic prefix. */
    public void add(PulseShape pulses, ComplexBuffer sent, int prefix, ComplexBuffer body) {
        if (pulses == PulseShape.IDEAL) {
            addIdeal(sent, prefix, body);
        } else {
            addRectangular(sent, prefix, body);
        }
    }

    /**
     * Rectangular pulses: adds {@code h exp(j 2 pi k (q - l) / MN) s[q - l]} to each received sample q, with s cyclic.
     *
     * @param body receives {@code prefix} samples of the cyclic prefix, q from -prefix on, and then the MN of the frame
     */
    public void addRectangular(ComplexBuffer sent, int prefix, ComplexBuffer body) {
        ComplexBuffer delayed = new ComplexBuffer(prefix + m * n);
        for (Echo echo : echoes) {
            int wrapped = prefix + echo.delayBins;
            sent.copyTo(m * n - wrapped, delayed, 0, wrapped);
            sent.copyTo(0, delayed, wrapped, m * n - echo.delayBins);
            double[] gain = gainAt(echo, -wrapped);
            new Mixer(echo.dopplerBins / (m * n)).mixAndAdd(delayed, gain[0], gain[1], body, 0, delayed.length());
        }
    }

    /** Ideal pulses: each block is shifted cyclically and meets one gain, which gives the paper's equations 2 and 3. */
    public void addIdeal(ComplexBuffer sent, int prefix, ComplexBuffer received) {
        for (Echo echo : echoes) {
            for (int block = 0; block < n; block++) {
                double[] gain = gainAt(echo, block * m - echo.delayBins);
                for (int column = 0; column < m; column++) {
                    int from = block * m + column;
                    int to = prefix + block * m + (column + echo.delayBins) % m;
                    received.re[to] += (float) (gain[0] * sent.re[from] - gain[1] * sent.im[from]);
                    received.im[to] += (float) (gain[0] * sent.im[from] + gain[1] * sent.re[from]);
                }
            }
        }
    }

    /** Appends the true taps. A fractional Doppler shift reaches every row, with the weights of the paper's equation 3. */
    public void appendTaps(int member, int antenna, DelayDopplerTaps taps) {
        for (Echo echo : echoes) {
            int nearest = (int) Math.round(echo.dopplerBins);
            double[] gain = gainAt(echo, taps.pulses() == PulseShape.RECTANGULAR ? 0 : -echo.delayBins);
            for (int shift = nearest - n / 2; shift < nearest - n / 2 + n; shift++) {
                double apart = echo.dopplerBins - shift;
                double size = Pulses.sinc(apart) / Pulses.sinc(apart / n);
                double re = size * Math.cos(Math.PI * apart * (n - 1) / n);
                double im = size * Math.sin(Math.PI * apart * (n - 1) / n);
                if (Math.abs(size) > 1e-9) {
                    taps.add(
                            member,
                            antenna,
                            echo.delayBins,
                            shift,
                            echo.dopplerBins,
                            gain[0] * re - gain[1] * im,
                            gain[0] * im + gain[1] * re);
                }
            }
        }
    }

    /** Returns the real and imaginary parts of the gain that a symbol sent at this time meets. */
    private double[] gainAt(Echo echo, double symbolTime) {
        double angle = 2 * Math.PI * echo.dopplerBins * symbolTime / (m * n);
        return new double[] {
            echo.re * Math.cos(angle) - echo.im * Math.sin(angle), echo.re * Math.sin(angle) + echo.im * Math.cos(angle)
        };
    }
}
