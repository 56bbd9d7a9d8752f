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

    /**
     * Under a full guard: the part of the pilots' echoes that changes faster than the link was laid out for. If the channel
     * itself is that fast, the delays with the least power show it, and they give the noise instead.
     */
    final class OutOfBand implements NoiseMeter {
        private static final double TELLING_DEVIATIONS = 5;

        private final int ports;
        private final int directions;
        private final float[] outsideBand;
        private final ComplexBuffer noise;
        private final Ranking tapEnergies;

        private OutOfBand(GridLayout layout) {
            PilotEchoes shape = new PilotEchoes(layout);
            ports = layout.topology().ports();
            directions = Math.max(1, shape.rows() / 4);
            outsideBand = DopplerBand.planned(layout.profile(), shape.rows()).outside(directions);
            noise = new ComplexBuffer(directions * shape.stride());
            tapEnergies = new Ranking(shape.taps());
        }

        @Override
        public double measure(ComplexBuffer[] bodies, PilotEchoes echoes) {
            double energy = 0;
            double quiet = 0;
            for (int link = 0; link < bodies.length * ports; link++) {
                ComplexBuffer responses = echoes.responses(link / ports, link % ports);
                Kernels.ARRAY.matrixProduct(outsideBand, directions, echoes.rows(), responses, echoes.stride(), noise);
                energy += Kernels.ARRAY.energy(noise, 0, noise.length());
                quiet += quietTapPower(responses, echoes) * echoes.pilotPower() / (bodies.length * ports);
            }
            double outside = energy * echoes.pilotPower() / (bodies.length * ports * directions * echoes.taps());
            return outside > quiet * (1 + TELLING_DEVIATIONS / Math.sqrt(echoes.rows())) ? quiet : outside;
        }

        /** Returns the power that an eighth of the taps stay under, raised by half as much as that lies low in plain noise. */
        private double quietTapPower(ComplexBuffer responses, PilotEchoes echoes) {
            tapEnergies.clear();
            float[] energies = echoes.tapEnergies(responses);
            for (int tap = 0; tap < echoes.taps(); tap++) {
                tapEnergies.add(energies[tap]);
            }
            double energy = tapEnergies.largest(echoes.taps() - 1 - echoes.taps() / 8);
            return energy / (echoes.rows() - Math.sqrt(echoes.rows()) / 2);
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
