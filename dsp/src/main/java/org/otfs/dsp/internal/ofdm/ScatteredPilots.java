package org.otfs.dsp.internal.ofdm;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Turns each symbol's P pilots into the P delay taps that explain them. The first L + 1 are a noisy impulse response, just
 * what one impulse with the energy of all P would have left, and so OTFS's own tools take over from there. The
 * other taps lie beyond any echo, and hold only noise and the leakage between subcarriers.
 */
public final class ScatteredPilots {
    /** Float rounding and the filters' tails lie about here, under a frame scaled to unit power. */
    private static final double LEAST_NOISE = 1e-5;

    private final OfdmLayout layout;
    private final GridLayout sounding;
    private final PilotEchoes echoes;
    private final int antennas;
    private final int count;

    /** For each comb: a row for each pilot, with its weight in each tap. */
    private final ComplexBuffer[] toTaps = new ComplexBuffer[OfdmLayout.COMBS];

    private final ComplexBuffer taps;
    private double echoPower;
    private double sparePower;

    public ScatteredPilots(OfdmLayout layout) {
        this.layout = layout;
        GridLayout grid = layout.grid();
        count = layout.pilotsPerSymbol();
        antennas = grid.topology().antennas();
        Profile impulses = grid.profile()
                .withGuardDelayBins(grid.maxDelay())
                .withGrid(layout.subcarriers(), layout.symbols())
                .withSpacingHz(grid.profile().bandwidthHz() / layout.symbolSamples())
                .withPilotAt(0, 0)
                .withPilotPeakDb(10 * Math.log10(count * OfdmLayout.PILOT_ENERGY));
        sounding = new GridLayout(impulses, Topology.mimo(1, antennas));
        echoes = new PilotEchoes(sounding);
        Arrays.setAll(
                toTaps,
                comb -> CombInverse.weights(layout.comb(comb), layout.subcarriers(), 1 / OfdmLayout.PILOT_ENERGY));
        taps = new ComplexBuffer(count);
    }

    /** Returns the layout whose pilot would sound the channel alike: a block for each symbol, at the symbols' rate. */
    public GridLayout sounding() {
        return sounding;
    }

    /** Returns the impulse responses of the last frame read, one for each symbol. */
    public PilotEchoes echoes() {
        return echoes;
    }

    /** Reads each antenna's subcarriers. */
    public void read(ComplexBuffer[] places) {
        int used = echoes.taps();
        double echoEnergy = 0;
        double spareEnergy = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            for (int symbol = 0; symbol < layout.symbols(); symbol++) {
                solveTaps(places[antenna], symbol);
                taps.copyTo(0, echoes.responses(antenna, 0), symbol * echoes.stride(), used);
                echoEnergy += Kernels.ARRAY.energy(taps, 0, used);
                spareEnergy += Kernels.ARRAY.energy(taps, used, count - used);
            }
        }
        echoPower = echoEnergy / (responses() * used);
        sparePower = spareEnergy / (responses() * (count - used));
    }

    /** Returns the variance on a subcarrier of the noise and the leakage together. */
    public double noise() {
        return Math.max(LEAST_NOISE, echoes.pilotPower() * sparePower);
    }

    /** Returns how clearly the pilots are there, in standard deviations. Any other signal spreads evenly over the taps. */
    public double deviations() {
        double deviation = Math.sqrt((1.0 / echoes.taps() + 1.0 / (count - echoes.taps())) / responses());
        return Math.log(echoPower / sparePower) / deviation;
    }

    private int responses() {
        return antennas * layout.symbols();
    }

    private void solveTaps(ComplexBuffer places, int symbol) {
        int[] comb = layout.comb(symbol);
        ComplexBuffer weights = toTaps[symbol % OfdmLayout.COMBS];
        ComplexBuffer pilots = layout.pilots();
        taps.clear();
        for (int pilot = 0; pilot < count; pilot++) {
            int place = symbol * layout.subcarriers() + comb[pilot];
            int sent = symbol * count + pilot;
            float re = places.re[place] * pilots.re[sent] + places.im[place] * pilots.im[sent];
            float im = places.im[place] * pilots.re[sent] - places.re[place] * pilots.im[sent];
            for (int tap = 0, at = pilot * count; tap < count; tap++, at++) {
                taps.re[tap] += re * weights.re[at] - im * weights.im[at];
                taps.im[tap] += re * weights.im[at] + im * weights.re[at];
            }
        }
    }
}
