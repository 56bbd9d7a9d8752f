package org.otfs.dsp;

import org.otfs.dsp.receiver.Recipes;

/** Two ways to receive the same signal. {@link Recipes} has these and more. */
public enum ReceiverKind {
    /** The paper's threshold estimate and message-passing detector. Works with every guard and pilot place. */
    MP,

    /** A smoothed estimate and expectation propagation. Needs the full guard, at the end of the block. */
    EP
}
