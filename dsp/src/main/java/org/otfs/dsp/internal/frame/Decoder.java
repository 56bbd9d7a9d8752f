package org.otfs.dsp.internal.frame;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.SymbolPrior;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * The chain's last block: one layer's likelihoods to its bits. It can be asked again as they improve. The defaults are
 * those of a frame without a header or a checksum, where the chain has nothing to decode.
 */
public interface Decoder {
    /** What to do when a codeword fails. */
    enum OnFailure {
        GIVE_UP,
        GO_ON
    }

    /** Returns the layer's cells in the order of its symbols. Callers must not change the array. */
    int[] cells();

    /** Tells whether better likelihoods could still change the outcome. */
    default boolean isPending() {
        return true;
    }

    /** Returns the frame's scheme, once that is known. */
    @Nullable
    Mcs mcs();

    /** Tells the detector what is known of the symbols. Until the scheme is, they are all taken to be {@code guess}. */
    default void describe(SymbolPrior prior, Constellation guess) {
        Mcs mcs = mcs();
        prior.assume(mcs == null ? guess : Constellation.withBits(mcs.bitsPerSymbol()));
    }

    /** Returns true if this call found the header. */
    default boolean decodeHeader(Likelihoods likelihoods) {
        return false;
    }

    default void decodePayload(Likelihoods likelihoods, int ldpcIterations, OnFailure onFailure) {}

    /** Decodes, and overwrites the detector's beliefs about the symbols with its own. */
    default void feedBack(Likelihoods likelihoods, int ldpcIterations, SymbolMoments beliefs) {}
}
