package org.otfs.dsp.receiver;

import java.util.List;

/**
 * Works out how likely each value of each symbol of a {@link LayerGroup} is. A detector that does not iterate needs only
 * {@link #detect}.
 */
@FunctionalInterface
public interface SymbolDetector {
    /** Begins a frame. It is called again for the same frame if {@link LayerGroup#bitsPerSymbol} proves a wrong guess. */
    default void start(Observation frame, ChannelEstimate channel) {}

    /**
     * Runs one iteration. It reads the frame, the estimate and its group's constellations, and writes {@code out}.
     *
     * @param out one for each member: all erased after {@link #start}, and otherwise as the last iteration left them
     */
    void detect(Observation frame, ChannelEstimate channel, List<Likelihoods> out);

    /** Takes the decoder's beliefs about each member's symbols, and an estimate that may be new, for the next iteration. */
    default void feedBack(Observation frame, ChannelEstimate channel, List<SymbolMoments> beliefs) {}
}
