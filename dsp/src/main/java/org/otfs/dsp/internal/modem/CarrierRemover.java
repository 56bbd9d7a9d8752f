package org.otfs.dsp.internal.modem;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.DopplerAliases;
import org.otfs.dsp.internal.estimation.NoiseMeter;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.filter.Mixer;

/**
 * Takes out of a frame's bodies the carrier offset that the preamble left, with the paths' common Doppler shift, and measures
 * the noise. The preamble saw the carrier for an instant; the pilots see it for the whole frame.
 */
final class CarrierRemover {
    /** Float rounding and the filters' tails lie about here, under a frame scaled to unit power. */
    private static final double LEAST_NOISE = 1e-5;

    /** From this spread on, in cycles a block, aliases are so common that it pays to look for them before a first try. */
    private static final double FAST_SPREAD_CYCLES = 0.125;

    /** A smaller move of the centre takes no path out of its alias. */
    private static final double LEAST_MOVE_CYCLES = 0.04;

    /** A centre this far from the preamble's might as well lie on its other side. */
    private static final double DOUBTFUL_CYCLES = 0.15;

    final PilotEchoes echoes;

    private final int delayBins;
    private final NoiseMeter noiseMeter;
    private final @Nullable DopplerAliases aliases;
    private final Mixer mixer = new Mixer(0);
    private ComplexBuffer[] bodies = {};
    private double removedCyclesPerBlock;
    private double noise;
    private boolean hasSoughtAliases;
    private boolean isFast;

    CarrierRemover(GridLayout layout) {
        delayBins = layout.delayBins();
        echoes = new PilotEchoes(layout);
        noiseMeter = NoiseMeter.of(layout);
        aliases = DopplerAliases.suits(layout) ? new DopplerAliases(layout) : null;
    }

    /** Turns a new frame's bodies in place. */
    void centre(ComplexBuffer[] frameBodies) {
        bodies = frameBodies;
        removedCyclesPerBlock = 0;

        echoes.read(bodies);
        turnBack(echoes.meanCyclesPerBlock());
        isFast = aliases != null && echoes.dopplerSpreadCycles(noise) > FAST_SPREAD_CYCLES;
        hasSoughtAliases = isFast;
        if (aliases != null && isFast) {
            aliases.search(bodies, echoes, noise);
            turnBack(aliases.centreCycles(-removedCyclesPerBlock));
        }
    }

    /** Turns the bodies again if the data shows that a path was taken for its alias, and tells whether it did. */
    boolean undoAliases() {
        if (aliases == null || hasSoughtAliases) {
            return false;
        }
        hasSoughtAliases = true;
        if (!aliases.search(bodies, echoes, noise)) {
            return false;
        }
        double move = aliases.centreCycles(-removedCyclesPerBlock);
        if (Math.abs(move) < LEAST_MOVE_CYCLES) {
            return false;
        }
        turnBack(move);
        isFast = true;
        return true;
    }

    /** Turns the bodies by a whole cycle a block if the preamble left that in doubt, and tells whether it did. */
    boolean slipACycle() {
        if (!isFast || Math.abs(removedCyclesPerBlock) < DOUBTFUL_CYCLES) {
            return false;
        }
        turnBack(-Math.signum(removedCyclesPerBlock));
        return true;
    }

    double removedCyclesPerSymbol() {
        return removedCyclesPerBlock / delayBins;
    }

    double noiseVariance() {
        return noise;
    }

    private void turnBack(double cyclesPerBlock) {
        removedCyclesPerBlock += cyclesPerBlock;
        for (ComplexBuffer body : bodies) {
            mixer.restart(-cyclesPerBlock / delayBins);
            mixer.mix(body, 0, 1, body, 0, body.length());
        }
        echoes.read(bodies);
        noise = Math.max(LEAST_NOISE, noiseMeter.measure(bodies, echoes));
    }
}
