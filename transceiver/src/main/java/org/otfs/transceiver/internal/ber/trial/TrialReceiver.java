package org.otfs.transceiver.internal.ber.trial;

import org.otfs.dsp.GridLayout;

/** What receives the frames of a simulation. */
public sealed interface TrialReceiver permits PaperReceiver, LiveReceiver, WienerReceiver {
    /** Spells out, as options of {@code otfs ber}, every setting that has an effect. */
    String options();

    /** Returns a few words for a title. */
    String description();

    /** Tells whether a pilot is sent. A receiver that knows the channel could subtract it exactly. */
    boolean needsPilot();

    boolean usesThreshold();

    /** Tells whether it is run on the layout of the air unless told otherwise: the full guard, at the end of the block. */
    boolean wantsIsolatedBlocks();

    /** Returns a generous guess at how many taps of a link it keeps messages for. */
    int messageTaps();

    /** Refuses, with the reason, a layout that it cannot receive. */
    void requireSuited(GridLayout layout);
}
