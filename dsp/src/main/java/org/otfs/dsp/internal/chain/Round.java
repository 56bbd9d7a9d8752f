package org.otfs.dsp.internal.chain;

/** One turn of detector and decoder: what is fed back first, how long the detector runs, and how hard the decoder tries. */
public record Round(Feedback feedback, int iterations, Decoding decoding) {
    public enum Feedback {
        NONE,
        /** Taking a denser payload for QPSK leaves interference that can hide the header, so start again as 16-QAM. */
        DENSER_GUESS,
        /** The same, or with a header go on if the payload is dense. QPSK has settled by now. */
        DENSER_GUESS_OR_GO_ON,
        /** The decoder's beliefs sharpen the symbols, and the symbols sharpen the channel estimate. */
        BELIEFS
    }

    public enum Decoding {
        HEADER_ONLY,
        /** Fewer LDPC iterations, and only until a codeword fails. */
        HASTY,
        THOROUGH
    }

    boolean feedsBack() {
        return feedback != Feedback.NONE;
    }
}
