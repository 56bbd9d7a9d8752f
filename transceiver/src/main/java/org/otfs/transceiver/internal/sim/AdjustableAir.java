package org.otfs.transceiver.internal.sim;

import java.util.function.Consumer;
import org.otfs.dsp.channel.SimulatedChannel;

/** A channel that any thread may change while samples run through it. */
public interface AdjustableAir {
    /** Makes the change between two blocks of samples. */
    void adjust(Consumer<SimulatedChannel> change);
}
