package org.otfs.dsp.internal.sync;

import java.util.Arrays;

/** What the front end undoes, beyond what the user has said. Mutable; as made, it is nothing. */
final class Corrections {
    final IqBalance[] balances;

    /** Whether the stream is one value out of step, so that each pair is one sample's Q and the next one's I. */
    boolean slipped;

    /** How far from its expected place the carrier is sought. */
    double retunedHz;

    /** The true sample rate over the stated one, less 1. */
    double rateError;

    Corrections(int antennas) {
        balances = new IqBalance[antennas];
        Arrays.setAll(balances, antenna -> new IqBalance());
    }

    void copyFrom(Corrections other) {
        for (int antenna = 0; antenna < balances.length; antenna++) {
            balances[antenna].copyFrom(other.balances[antenna]);
        }
        slipped = other.slipped;
        retunedHz = other.retunedHz;
        rateError = other.rateError;
    }

    boolean isSameAs(Corrections other) {
        boolean same = slipped == other.slipped && retunedHz == other.retunedHz && rateError == other.rateError;
        for (int antenna = 0; antenna < balances.length; antenna++) {
            same &= balances[antenna].isSameAs(other.balances[antenna]);
        }
        return same;
    }

    void setSkewSamples(double samples) {
        for (IqBalance balance : balances) {
            balance.skewSamples = samples;
        }
    }
}
