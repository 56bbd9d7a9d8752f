package org.otfs.dsp.internal.ofdm;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.filter.Mixer;

/** From a frame's bodies to its subcarriers, with the carrier and the FFT's window set by what the pilots show. */
public final class OfdmDemodulator {
    /** An offset is left in if it leaks less than this share of the noise. */
    private static final double NEGLIGIBLE = 0.01;

    private final OfdmLayout layout;
    private final OfdmModem modem;
    private final ScatteredPilots pilots;
    private final Mixer mixer = new Mixer(0);
    private final ComplexBuffer turned;
    private final ComplexBuffer[] places;
    private final float[] tapPowers;

    /** How far the window may move. Only a prefix that is shorter than the guard's delay leaves a choice. */
    private final int mostLateSamples;

    private double cyclesPerSample;

    public OfdmDemodulator(OfdmLayout layout) {
        this.layout = layout;
        GridLayout grid = layout.grid();
        modem = layout.newModem();
        pilots = new ScatteredPilots(layout);
        turned = new ComplexBuffer(grid.bodySymbols());
        places = ComplexBuffer.array(grid.topology().antennas(), layout.symbols() * layout.subcarriers());
        tapPowers = new float[grid.maxDelay() + 1];
        mostLateSamples =
                Math.max(0, Math.min(grid.maxDelay() - layout.prefix(), grid.bodySymbols() - modem.frameSamples()));
    }

    /** Leaves the bodies as they are. */
    public void demodulate(ComplexBuffer[] bodies) {
        int usualLateSamples = mostLateSamples / 2;
        for (int antenna = 0; antenna < bodies.length; antenna++) {
            modem.demodulate(bodies[antenna], usualLateSamples, places[antenna]);
        }
        pilots.read(places);
        // The preamble saw the carrier for an instant; the pilots see it for the whole frame.
        cyclesPerSample = pilots.echoes().meanCyclesPerBlock() / layout.symbolSamples();
        int lateSamples = bestLateSamples();
        if (lateSamples != usualLateSamples || offsetLeakage() > NEGLIGIBLE * pilots.noise()) {
            for (int antenna = 0; antenna < bodies.length; antenna++) {
                mixer.restart(-cyclesPerSample);
                mixer.mix(bodies[antenna], 0, 1, turned, 0, turned.length());
                modem.demodulate(turned, lateSamples, places[antenna]);
            }
            pilots.read(places);
        }
    }

    /** Returns an antenna's subcarriers, symbol by symbol. */
    public ComplexBuffer places(int antenna) {
        return places[antenna];
    }

    public ScatteredPilots pilots() {
        return pilots;
    }

    /** Returns the mean Doppler shift, with what the preamble missed of the carrier offset. */
    public double offsetCyclesPerSample() {
        return cyclesPerSample;
    }

    private double offsetLeakage() {
        double power = pilots.echoes().channelPower(0, pilots.noise());
        return power * Math.pow(Math.PI * cyclesPerSample * layout.subcarriers(), 2) / 3;
    }

    /** An echo spills from one symbol into the next by as many samples as it lies outside the prefix. */
    private int bestLateSamples() {
        if (mostLateSamples == 0) {
            return 0;
        }
        measureTapPowers();
        int best = 0;
        double leastSpill = Double.POSITIVE_INFINITY;
        for (int late = 0; late <= mostLateSamples; late++) {
            double spill = 0;
            for (int tap = 0; tap < tapPowers.length; tap++) {
                spill += tapPowers[tap] * Math.max(0, Math.max(late - tap, tap - late - layout.prefix()));
            }
            if (spill < leastSpill) {
                leastSpill = spill;
                best = late;
            }
        }
        return best;
    }

    private void measureTapPowers() {
        PilotEchoes echoes = pilots.echoes();
        for (int tap = 0; tap < tapPowers.length; tap++) {
            tapPowers[tap] = 0;
            for (int antenna = 0; antenna < places.length; antenna++) {
                for (int row = 0; row < echoes.rows(); row++) {
                    tapPowers[tap] += echoes.responses(antenna, 0).power(row * echoes.stride() + tap);
                }
            }
        }
    }
}
