package org.otfs.transceiver.internal.ber.trial;

import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;

/**
 * Everything that fixes one point of a curve, but the seed.
 *
 * @param profile the grid, the guard, the pilot and the threshold; the paper's OFDM takes the guard's delay as its cyclic prefix
 * @param snrDb the energy of one antenna's data symbol over the noise variance
 */
public record Scenario(
        Waveform waveform,
        Profile profile,
        Pulse pulse,
        Topology topology,
        Mcs mcs,
        Propagation propagation,
        TrialReceiver receiver,
        double snrDb) {

    public enum Pulse {
        IDEAL,
        RECTANGULAR
    }

    public Scenario with(Profile other) {
        return new Scenario(waveform, other, pulse, topology, mcs, propagation, receiver, snrDb);
    }

    public double noiseVariance() {
        return Math.pow(10, -snrDb / 10);
    }

    /** Returns the pilot's energy on the grid over the noise variance. */
    public double pilotSnrDb() {
        return snrDb + profile.pilotPeakDb() + 10 * Math.log10(profile.dopplerBins());
    }

    /** Returns the data's energy per information bit over the noise density, with no charge for pilot or guard. */
    public double ebN0Db() {
        return snrDb - 10 * Math.log10(mcs.bitsPerSymbol() * mcs.codeRate());
    }

    public GridLayout layout() {
        return new GridLayout(profile, topology);
    }

    /** Returns a generous guess at the memory of one trial. */
    public long trialBytes() {
        long links = (long) topology.ports() * topology.antennas();
        long windowCells = (long) profile.dopplerBins() * (profile.guardDelayBins() + 1);
        long taps = waveform == Waveform.OTFS ? Math.min(receiver.messageTaps(), windowCells) : 0;
        return (links * taps * 12 + (links + topology.layers()) * 300) * profile.delayBins() * profile.dopplerBins();
    }
}
