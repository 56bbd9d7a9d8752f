package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.filter.Ranking;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.Demodulator;
import org.otfs.dsp.receiver.Observation;

/** Measures the variance of the noise in a frame's samples, averaged over the antennas. */
public interface NoiseMeter {
    /** Takes each antenna's frame body, and the pilots' echoes as read from those. */
    double measure(ComplexBuffer[] bodies, PilotEchoes echoes);

    static NoiseMeter of(GridLayout layout) {
        boolean hasCleanEchoes =
                layout.profile().guard().isFull() && layout.dopplerBins() <= SmoothedEstimator.MOST_BLOCKS;
        return hasCleanEchoes ? new OutOfBand(layout) : new WindowMedian(layout);
    }

    /** Under a full guard: the part of the pilots' echoes that changes faster than any channel. */
    final class OutOfBand implements NoiseMeter {
        private final int ports;
        private final int directions;
        private final float[] outsideBand;
        private final ComplexBuffer noise;

        private OutOfBand(GridLayout layout) {
            PilotEchoes shape = new PilotEchoes(layout);
            ports = layout.topology().ports();
            directions = Math.max(1, shape.rows() / 4);
            outsideBand = DopplerBand.widest(layout.profile(), shape.rows()).outside(directions);
            noise = new ComplexBuffer(directions * shape.stride());
        }

        @Override
        public double measure(ComplexBuffer[] bodies, PilotEchoes echoes) {
            double energy = 0;
            for (int link = 0; link < bodies.length * ports; link++) {
                ComplexBuffer responses = echoes.responses(link / ports, link % ports);
                Kernels.ARRAY.matrixProduct(outsideBand, directions, echoes.rows(), responses, echoes.stride(), noise);
                energy += Kernels.ARRAY.energy(noise, 0, noise.length());
            }
            return energy * echoes.pilotPower() / (bodies.length * ports * directions * echoes.taps());
        }
    }

    /** Under any other: the median cell of the pilots' windows, most of whose cells hold no path. */
    final class WindowMedian implements NoiseMeter {
        private final int ports;
        private final PilotWindow window;
        private final Demodulator demodulator;
        private final Ranking ranking;

        private WindowMedian(GridLayout layout) {
            ports = layout.topology().ports();
            window = new PilotWindow(layout);
            demodulator = new Demodulator(layout);
            ranking = new Ranking(ports * window.size());
        }

        @Override
        public double measure(ComplexBuffer[] bodies, PilotEchoes echoes) {
            Observation frame = demodulator.wignerAndSfft(bodies, Double.NaN);
            double medians = 0;
            for (int antenna = 0; antenna < bodies.length; antenna++) {
                ranking.clear();
                for (int i = 0; i < ports * window.size(); i++) {
                    ranking.add(frame.grid(antenna).power(window.cell(i / window.size(), i % window.size())));
                }
                medians += ranking.median();
            }
            return medians / bodies.length / Math.log(2);
        }
    }
}
