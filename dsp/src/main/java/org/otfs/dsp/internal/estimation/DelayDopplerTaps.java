package org.otfs.dsp.internal.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.ChannelEstimate;

/**
 * A channel as the paper sees it: a list of taps, each a cyclic shift of the delay-Doppler grid (equations 2 and 3). Reusable.
 *
 * <p>With rectangular pulses (section III-C) a tap's gain turns from column to column at its path's Doppler frequency, and what it pushes
 * past the last column comes back in the first, turned by {@code exp(-j 2 pi k / N)} in the row k where it lands.
 */
public final class DelayDopplerTaps {
    /** One shift from one member of a group to one antenna. Several taps may share a shift. */
    public static final class Shift implements ChannelEstimate.Tap {
        private int member;
        private int antenna;
        private int delayBins;
        private int dopplerBins;

        /** Equation 1's k + kappa. It differs from the shift where a fractional path spreads over several. */
        private double pathDopplerBins;

        private double re;
        private double im;

        @Override
        public int member() {
            return member;
        }

        @Override
        public int antenna() {
            return antenna;
        }

        @Override
        public int delayBins() {
            return delayBins;
        }

        @Override
        public int dopplerBins() {
            return dopplerBins;
        }

        @Override
        public double re() {
            return re;
        }

        @Override
        public double im() {
            return im;
        }
    }

    private final int delayBins;
    private final int dopplerBins;
    private final PulseShape pulses;
    private final List<Shift> taps = new ArrayList<>();
    private int count;

    public DelayDopplerTaps(int delayBins, int dopplerBins, PulseShape pulses) {
        this.delayBins = delayBins;
        this.dopplerBins = dopplerBins;
        this.pulses = pulses;
    }

    public PulseShape pulses() {
        return pulses;
    }

    public int count() {
        return count;
    }

    public Shift get(int index) {
        return taps.get(Objects.checkIndex(index, count));
    }

    public void clear() {
        count = 0;
    }

    /** Takes the gain in column 0. */
    public void add(int member, int antenna, int delay, int doppler, double pathDopplerBins, double re, double im) {
        if (count == taps.size()) {
            taps.add(new Shift());
        }
        Shift tap = taps.get(count++);
        tap.member = member;
        tap.antenna = antenna;
        tap.delayBins = delay;
        tap.dopplerBins = doppler;
        tap.pathDopplerBins = pathDopplerBins;
        tap.re = re;
        tap.im = im;
    }

    public void add(Shift tap) {
        add(tap.member, tap.antenna, tap.delayBins, tap.dopplerBins, tap.pathDopplerBins, tap.re, tap.im);
    }

    /** Returns how fast a tap's gain turns within a block. */
    double cyclesPerColumn(Shift tap) {
        return pulses == PulseShape.RECTANGULAR ? tap.pathDopplerBins / (delayBins * dopplerBins) : 0;
    }

    /** Writes a tap's gain for the symbols of each column from {@code firstColumn} on, without the row's turn. */
    public void gainsByColumn(Shift tap, int firstColumn, ComplexBuffer gains) {
        double cyclesPerColumn = cyclesPerColumn(tap);
        double cos = Math.cos(2 * Math.PI * cyclesPerColumn * firstColumn);
        double sin = Math.sin(2 * Math.PI * cyclesPerColumn * firstColumn);
        int filled = Math.min(Kernels.PADDING, gains.length());
        Mixer.fillPhasors(tap.re * cos - tap.im * sin, tap.re * sin + tap.im * cos, cyclesPerColumn, gains, filled);
        for (; filled < gains.length(); filled *= 2) {
            double angle = 2 * Math.PI * cyclesPerColumn * filled;
            Kernels.ARRAY.scale(
                    gains,
                    0,
                    (float) Math.cos(angle),
                    (float) Math.sin(angle),
                    gains,
                    filled,
                    Math.min(filled, gains.length() - filled));
        }
        if (pulses == PulseShape.RECTANGULAR && tap.pathDopplerBins != tap.dopplerBins) {
            double angle = -2 * Math.PI * (tap.pathDopplerBins - tap.dopplerBins) / dopplerBins;
            for (int i = Math.max(0, delayBins - tap.delayBins - firstColumn); i < gains.length(); i++) {
                turn(gains, i, angle);
            }
        }
    }

    private static void turn(ComplexBuffer values, int i, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        values.set(i, values.re[i] * cos - values.im[i] * sin, values.re[i] * sin + values.im[i] * cos);
    }
}
