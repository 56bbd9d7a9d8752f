package org.otfs.dsp.receiver;

import java.util.List;

/** Estimates the channel from each member of a {@link LayerGroup} to each receive antenna. */
@FunctionalInterface
public interface Estimator {
    /** Reads the frame, and writes to {@code channel}, which starts empty. */
    void estimate(Observation frame, ChannelEstimate channel);

    /**
     * Improves the estimate of a frame that has failed so far. Unless overridden, it leaves the estimate as it is.
     *
     * @param beliefs what the detector and the decoder together believe of each member's symbols
     * @param channel holds the estimate so far
     */
    default void reestimate(Observation frame, List<SymbolMoments> beliefs, ChannelEstimate channel) {}
}
