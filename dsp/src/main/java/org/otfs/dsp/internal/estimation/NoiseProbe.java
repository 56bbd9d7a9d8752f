package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;

/** Measures the noise under a full guard, in the part of the pilots' echoes that changes faster than any channel. */
public final class NoiseProbe {
    private final GridLayout layout;
    private final int directions;
    private final float[] outsideBand;
    private final ComplexBuffer noise;

    public NoiseProbe(GridLayout layout, PilotEchoes echoes) {
        this.layout = layout;
        directions = Math.max(1, echoes.rows() / 4);
        outsideBand = DopplerBand.widest(layout.profile(), echoes.rows()).outside(directions);
        noise = new ComplexBuffer(directions * echoes.stride());
    }

    public static boolean suits(GridLayout layout) {
        return layout.profile().guard().isFull() && layout.dopplerBins() <= GridLayout.MOST_SMOOTHED_BLOCKS;
    }

    /** Returns the variance of the noise in the samples, averaged over the antennas. */
    public double measure(PilotEchoes echoes) {
        int antennas = layout.topology().antennas();
        int ports = layout.topology().ports();
        double energy = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            for (int port = 0; port < ports; port++) {
                Kernels.ARRAY.matrixProduct(
                        outsideBand,
                        directions,
                        echoes.rows(),
                        echoes.responses(antenna, port),
                        echoes.stride(),
                        noise);
                energy += Kernels.ARRAY.energy(noise, 0, noise.length());
            }
        }
        return energy * echoes.pilotPower() / (antennas * ports * directions * echoes.taps());
    }
}
