package org.otfs.dsp.internal.estimation;

import java.util.ArrayList;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.Mixer;

/**
 * A channel as the paper sees it: a list of taps, each a cyclic shift of the delay-Doppler grid. Reusable.
 *
 * <p>With rectangular pulses a tap's gain turns from column to column at its path's Doppler frequency, and what it pushes
 * past the last column comes back in the first, turned by {@code exp(-j 2 pi k / N)} in the row k where it lands.
 */
public final class TapChannel {
    /** One shift from one port to one antenna. Several taps may share a shift. */
    public static final class Tap {
        public int antenna;
        public int port;
        public int delayShift;
        public int dopplerShift;

        /** The path's Doppler in bins. It differs from the shift where a fractional path spreads over several. */
        public double dopplerBins;

        /** The gain in column 0. */
        public double re;

        public double im;
    }

    private final int delayBins;
    private final int dopplerBins;
    private final boolean rectangular;
    private final List<Tap> taps = new ArrayList<>();
    private int count;

    public TapChannel(int delayBins, int dopplerBins, boolean rectangular) {
        this.delayBins = delayBins;
        this.dopplerBins = dopplerBins;
        this.rectangular = rectangular;
    }

    public int delayBins() {
        return delayBins;
    }

    public int dopplerBins() {
        return dopplerBins;
    }

    /** Tells whether the pulses are rectangular, not ideal. */
    public boolean isRectangular() {
        return rectangular;
    }

    public int count() {
        return count;
    }

    public Tap get(int index) {
        return taps.get(index);
    }

    public void clear() {
        count = 0;
    }

    public void add(
            int antenna, int port, int delayShift, int dopplerShift, double pathDopplerBins, double re, double im) {
        if (count == taps.size()) {
            taps.add(new Tap());
        }
        Tap tap = taps.get(count++);
        tap.antenna = antenna;
        tap.port = port;
        tap.delayShift = delayShift;
        tap.dopplerShift = dopplerShift;
        tap.dopplerBins = pathDopplerBins;
        tap.re = re;
        tap.im = im;
    }

    /** Writes a tap's gain for the symbols of each column from {@code firstColumn} on, without the row's turn. */
    public void gainsByColumn(Tap tap, int firstColumn, ComplexBuffer gains) {
        double cyclesPerColumn = rectangular ? tap.dopplerBins / (delayBins * dopplerBins) : 0;
        double cos = Math.cos(2 * Math.PI * cyclesPerColumn * firstColumn);
        double sin = Math.sin(2 * Math.PI * cyclesPerColumn * firstColumn);
        Mixer.fillPhasors(
                tap.re * cos - tap.im * sin, tap.re * sin + tap.im * cos, cyclesPerColumn, gains, gains.length());
        if (rectangular && tap.dopplerBins != tap.dopplerShift) {
            double angle = -2 * Math.PI * (tap.dopplerBins - tap.dopplerShift) / dopplerBins;
            for (int i = Math.max(0, delayBins - tap.delayShift - firstColumn); i < gains.length(); i++) {
                turn(gains, i, angle);
            }
        }
    }

    /** Subtracts from each antenna's grid what one known symbol, such as a pilot, left there. */
    public void subtractSymbol(int port, int row, int column, double amplitude, ComplexBuffer[] grids) {
        ComplexBuffer gain = new ComplexBuffer(1);
        for (Tap tap : taps.subList(0, count)) {
            if (tap.port == port) {
                int landingRow = Math.floorMod(row + tap.dopplerShift, dopplerBins);
                gainsByColumn(tap, column, gain);
                if (rectangular && column + tap.delayShift >= delayBins) {
                    turn(gain, 0, -2 * Math.PI * landingRow / dopplerBins);
                }
                int cell = landingRow * delayBins + (column + tap.delayShift) % delayBins;
                grids[tap.antenna].re[cell] -= (float) (amplitude * gain.re[0]);
                grids[tap.antenna].im[cell] -= (float) (amplitude * gain.im[0]);
            }
        }
    }

    private static void turn(ComplexBuffer values, int i, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        values.set(i, values.re[i] * cos - values.im[i] * sin, values.re[i] * sin + values.im[i] * cos);
    }
}
