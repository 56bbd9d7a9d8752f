package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.filter.Ranking;

/** The paper's estimator: every cell of a pilot's window that stands over a threshold is a tap. */
public final class ThresholdEstimator {
    private final GridLayout layout;
    private final int windowCells;
    private final Ranking ranking;

    public ThresholdEstimator(GridLayout layout) {
        this.layout = layout;
        windowCells = layout.windowRows() * (layout.maxDelay() + 1);
        ranking = new Ranking(windowCells * layout.topology().ports());
    }

    /**
     * Appends the taps from one port to one antenna, the strongest {@code mostTaps} if there are more.
     *
     * @param threshold the magnitude that a cell must reach, such as 3 sigma
     * @return the power of the taps that reached it and were left out, which the detector should count as noise
     */
    public double estimate(
            ComplexBuffer grid, int antenna, int port, double threshold, int mostTaps, TapChannel channel) {
        double leastPower = threshold * threshold;
        ranking.clear();
        for (int i = 0; i < windowCells; i++) {
            if (grid.power(cell(port, i)) >= leastPower) {
                ranking.add(grid.power(cell(port, i)));
            }
        }
        double strongestLeftOut = ranking.count() > mostTaps ? ranking.largest(mostTaps) : 0;
        double leftOut = 0;
        for (int i = 0; i < windowCells; i++) {
            float power = grid.power(cell(port, i));
            if (power >= leastPower && power > strongestLeftOut) {
                addTap(grid, antenna, port, i, channel);
            } else if (power >= leastPower) {
                leftOut += power;
            }
        }
        return leftOut / (layout.pilotAmplitude() * layout.pilotAmplitude());
    }

    /** Estimates the noise variance from the median cell of the windows, most of whose cells hold no path. */
    public double medianNoise(ComplexBuffer grid) {
        ranking.clear();
        for (int port = 0; port < layout.topology().ports(); port++) {
            for (int i = 0; i < windowCells; i++) {
                ranking.add(grid.power(cell(port, i)));
            }
        }
        return ranking.median() / Math.log(2);
    }

    private void addTap(ComplexBuffer grid, int antenna, int port, int index, TapChannel channel) {
        int m = layout.delayBins();
        int cell = cell(port, index);
        int doppler = dopplerShift(index);
        int column = layout.pilotColumn(port);
        double angle = 0;
        if (channel.isRectangular()) {
            // Refer the gain back from the pilot's column to column 0, and undo the turn of a wrap.
            angle = -2 * Math.PI * doppler * column / layout.cells();
            int row = cell / m;
            angle += column + delayShift(index) >= m ? 2 * Math.PI * row / layout.dopplerBins() : 0;
        }
        double cos = Math.cos(angle) / layout.pilotAmplitude();
        double sin = Math.sin(angle) / layout.pilotAmplitude();
        channel.add(
                antenna,
                port,
                delayShift(index),
                doppler,
                doppler,
                grid.re[cell] * cos - grid.im[cell] * sin,
                grid.re[cell] * sin + grid.im[cell] * cos);
    }

    private int cell(int port, int index) {
        int row = Math.floorMod(layout.pilotRow() + dopplerShift(index), layout.dopplerBins());
        return row * layout.delayBins() + (layout.pilotColumn(port) + delayShift(index)) % layout.delayBins();
    }

    private int delayShift(int index) {
        return index % (layout.maxDelay() + 1);
    }

    private int dopplerShift(int index) {
        return index / (layout.maxDelay() + 1) - layout.windowRows() / 2;
    }
}
