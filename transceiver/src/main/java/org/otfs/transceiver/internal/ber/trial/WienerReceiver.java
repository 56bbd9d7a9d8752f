package org.otfs.transceiver.internal.ber.trial;

import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Waveform;

/** OFDM's receiver exactly as it runs live, on frames as they are sent on the air. */
public record WienerReceiver() implements TrialReceiver {
    @Override
    public String options() {
        return "--estimator wiener";
    }

    @Override
    public String description() {
        return "wiener estimate, one tap";
    }

    /** OTFS's pilot is not sent, but it counts toward the mean power that OFDM is given. */
    @Override
    public boolean needsPilot() {
        return true;
    }

    @Override
    public boolean usesThreshold() {
        return false;
    }

    @Override
    public boolean wantsIsolatedBlocks() {
        return true;
    }

    @Override
    public int messageTaps() {
        return 0;
    }

    @Override
    public void requireSuited(GridLayout layout) {
        Waveform.OFDM.requireSuited(layout);
    }
}
