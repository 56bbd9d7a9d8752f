package org.otfs.dsp;

/** The two ways to receive the same signal. */
public enum ReceiverKind {
    /** The paper's threshold estimate and message-passing detector. Works with every guard and pilot place. */
    MP,

    /** A smoothed estimate and expectation propagation. Needs the full guard, at the end of the block. */
    EP
}
