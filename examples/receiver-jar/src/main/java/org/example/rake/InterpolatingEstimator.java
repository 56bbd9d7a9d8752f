package org.example.rake;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Observation;

/** In time, the pilot is an impulse at the end of every block. This joins each tap's echoes of it by straight lines. */
final class InterpolatingEstimator implements Estimator {
    /** A tap is kept if its echoes have this many times the power that noise alone would give them. */
    private static final double LEAST_OVER_NOISE = 2.5;

    /** A point on the line between two noisy values has, on average, this share of their noise. */
    private static final double NOISE_ON_A_LINE = 2.0 / 3;

    private final LayerGroup group;
    private final GridLayout layout;
    private final double impulse;

    /** The first is from the cyclic prefix, one block before the first block's own. */
    private final ComplexBuffer echoes;

    private final ComplexBuffer gains;

    InterpolatingEstimator(LayerGroup group) {
        this.group = group;
        layout = group.layout();
        if (!layout.isolatesBlocks()) {
            throw new IllegalArgumentException("this receiver needs the full guard, at the end of the block");
        }
        impulse = layout.pilotAmplitude() / Math.sqrt(layout.dopplerBins());
        echoes = new ComplexBuffer(layout.dopplerBins() + 1);
        gains = new ComplexBuffer(layout.cells());
    }

    @Override
    public void estimate(Observation frame, ChannelEstimate channel) {
        int antennas = layout.topology().antennas();
        double echoNoise = frame.noiseVariance() / (impulse * impulse);
        int taps = 0;
        for (int member = 0; member < group.size(); member++) {
            int pilotColumn = layout.pilotColumn(group.port(member));
            for (int antenna = 0; antenna < antennas; antenna++) {
                for (int delay = 0; delay <= layout.maxDelay(); delay++) {
                    if (readEchoes(frame.samples(antenna), pilotColumn + delay) > LEAST_OVER_NOISE * echoNoise) {
                        interpolate(pilotColumn);
                        channel.setTapOverTime(member, antenna, delay, gains);
                        taps++;
                    }
                }
            }
        }
        channel.setErrorPower(NOISE_ON_A_LINE * echoNoise * taps / antennas);
    }

    /** Divides the sample in one column of each block by the pilot's impulse, and returns their mean power. */
    private double readEchoes(ComplexBuffer samples, int column) {
        double energy = 0;
        for (int block = -1; block < layout.dopplerBins(); block++) {
            int at = layout.guardColumns() + block * layout.delayBins() + column;
            double angle = -2 * Math.PI * layout.pilotRow() * block / layout.dopplerBins();
            double cos = Math.cos(angle) / impulse;
            double sin = Math.sin(angle) / impulse;
            echoes.set(
                    block + 1,
                    samples.re[at] * cos - samples.im[at] * sin,
                    samples.re[at] * sin + samples.im[at] * cos);
            energy += echoes.power(block + 1);
        }
        return energy / echoes.length();
    }

    private void interpolate(int pilotColumn) {
        int m = layout.delayBins();
        for (int block = 0; block < layout.dopplerBins(); block++) {
            for (int column = 0; column < m; column++) {
                float along = (float) (column + m - pilotColumn) / m;
                gains.re[block * m + column] = echoes.re[block] + along * (echoes.re[block + 1] - echoes.re[block]);
                gains.im[block * m + column] = echoes.im[block] + along * (echoes.im[block + 1] - echoes.im[block]);
            }
        }
    }
}
