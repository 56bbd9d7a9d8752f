package org.otfs.dsp;

import org.otfs.dsp.internal.ofdm.OfdmLayout;

/**
 * How a frame's symbols become its body. The waveforms share the preamble, the codes, the payload's size, the frame's
 * length and its mean power, and a receiver tells them apart by itself.
 */
public enum Waveform {
    OTFS,
    /** With a cyclic prefix on each symbol, and scattered pilots. */
    OFDM;

    /** Tells whether frames of this layout can have the waveform. */
    public boolean suits(GridLayout layout) {
        return this == OTFS || OfdmLayout.obstacle(layout).isEmpty();
    }

    /** Refuses, with the reason, a layout that cannot have the waveform. */
    public void requireSuited(GridLayout layout) {
        if (!suits(layout)) {
            throw new IllegalArgumentException(OfdmLayout.obstacle(layout).orElseThrow());
        }
    }
}
