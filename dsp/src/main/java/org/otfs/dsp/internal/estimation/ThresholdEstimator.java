package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.filter.Ranking;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Observation;

/**
 * The paper's estimator. A cell of a pilot's window holds one tap times the pilot, plus noise (equations 5 and 8), and
 * under a reduced guard some data too (equation 10). Each cell over the threshold is taken for a tap.
 */
public final class ThresholdEstimator implements Estimator {
    /** What the estimate owns up to as its error. Each includes those before it. */
    public enum ErrorTerms {
        /** Taps that reached the threshold but not the list. The paper's curves count no more than this. */
        DROPPED_TAPS,
        /** The noise in the taps that are listed. */
        NOISY_TAPS,
        /** The estimate takes the channel to repeat each frame, and a moving one does not. */
        WRAP_AROUND
    }

    /** This share of the jump from a frame's end to its start, over N, is the error that it causes. */
    private static final double WRAP_AROUND_SHARE = 0.35;

    private final LayerGroup group;
    private final GridLayout layout;
    private final ErrorTerms terms;
    private final PilotWindow window;
    private final PilotEchoes echoes;
    private final Ranking ranking;
    private final double pilotEnergy;

    public ThresholdEstimator(LayerGroup group, ErrorTerms terms) {
        this.group = group;
        this.terms = terms;
        layout = group.layout();
        window = new PilotWindow(layout);
        echoes = new PilotEchoes(layout);
        ranking = new Ranking(window.size());
        pilotEnergy = layout.pilotAmplitude() * layout.pilotAmplitude();
    }

    @Override
    public void estimate(Observation frame, ChannelEstimate estimate) {
        ChannelViews channel = ChannelViews.of(estimate);
        int antennas = layout.topology().antennas();
        double threshold = layout.profile().thresholdSigmas() * Math.sqrt(frame.noiseVariance());
        double error = 0;
        for (int member = 0; member < group.size(); member++) {
            for (int antenna = 0; antenna < antennas; antenna++) {
                error += appendTaps(frame.grid(antenna), member, antenna, threshold * threshold, channel);
            }
        }
        if (terms != ErrorTerms.DROPPED_TAPS) {
            error += channel.tapCount() * frame.noiseVariance() / pilotEnergy;
        }
        if (terms == ErrorTerms.WRAP_AROUND && layout.profile().guard().isFull()) {
            error += wrapAroundError(frame);
        }
        channel.setErrorPower(error / antennas);
    }

    /** Appends one link's strongest taps, and returns the power of those over the threshold that found no room. */
    private double appendTaps(ComplexBuffer grid, int member, int antenna, double leastPower, ChannelViews channel) {
        int port = group.port(member);
        ranking.clear();
        for (int i = 0; i < window.size(); i++) {
            float power = grid.power(window.cell(port, i));
            if (power >= leastPower) {
                ranking.add(power);
            }
        }
        double strongestLeftOut = ranking.count() > channel.mostTaps() ? ranking.largest(channel.mostTaps()) : 0;
        double leftOut = 0;
        for (int i = 0; i < window.size(); i++) {
            float power = grid.power(window.cell(port, i));
            if (power >= leastPower && power > strongestLeftOut) {
                addTap(grid, member, antenna, i, channel.writeTaps());
            } else if (power >= leastPower) {
                leftOut += power;
            }
        }
        return leftOut / pilotEnergy;
    }

    /** The paper's h = y / x_p. */
    private void addTap(ComplexBuffer grid, int member, int antenna, int index, DelayDopplerTaps taps) {
        int cell = window.cell(group.port(member), index);
        int delay = window.delayBins(index);
        int doppler = window.dopplerBins(index);
        int column = layout.pilotColumn(group.port(member));
        double angle = 0;
        if (taps.pulses() == PulseShape.RECTANGULAR) {
            // Refer the gain back from the pilot's column to column 0, and undo the turn of a wrap.
            angle = -2 * Math.PI * doppler * column / layout.cells();
            int row = cell / layout.delayBins();
            angle += column + delay >= layout.delayBins() ? 2 * Math.PI * row / layout.dopplerBins() : 0;
        }
        double cos = Math.cos(angle) / layout.pilotAmplitude();
        double sin = Math.sin(angle) / layout.pilotAmplitude();
        taps.add(
                member,
                antenna,
                delay,
                doppler,
                doppler,
                grid.re[cell] * cos - grid.im[cell] * sin,
                grid.re[cell] * sin + grid.im[cell] * cos);
    }

    private double wrapAroundError(Observation frame) {
        double jumps = 0;
        for (int antenna = 0; antenna < layout.topology().antennas(); antenna++) {
            echoes.read(antenna, frame.samples(antenna));
            for (int member = 0; member < group.size(); member++) {
                jumps += echoes.wrapAroundJump(antenna, group.port(member));
            }
        }
        return WRAP_AROUND_SHARE * jumps / layout.dopplerBins();
    }
}
