package org.otfs.dsp.internal.frame;

import java.util.Locale;
import org.otfs.dsp.FrameFormat;

/** What became of one layer of one frame. Mutable, so that pipelines can reuse it. */
public final class LayerResult {
    public enum Outcome {
        /** The payload passed its checksum. */
        OK,
        /** The header is good and the payload is not. */
        BAD_PAYLOAD,
        BAD_HEADER,
        /** The header is intact but comes from a later version of the air format. */
        UNSUPPORTED,
        /** Nothing was heard from this user, or the receiver was not asked for it. */
        ABSENT;

        /** As logs and dumps name it. */
        public final String word = name().toLowerCase(Locale.ROOT);
    }

    /** Valid if {@link #hasHeader}. */
    public final FrameHeader header = new FrameHeader();

    /** If the outcome is OK, the first {@code header.payloadBytes} are the payload. */
    public final byte[] payload;

    public Outcome outcome = Outcome.ABSENT;

    /** Received energy of a data symbol over the noise, as a ratio, averaged over the antennas. */
    public float snr;

    /** The root-mean-square error of the header's symbols after detection, as a share of their size; NaN without a header. */
    public float evm;

    /** Whether every codeword was tried, so that {@link #payload} holds at least a guess. */
    boolean hasGuess;

    /** The detector's iterations; those of both, if a fallback took over. */
    public int iterations;

    /** The name of the receiver that had the last word. */
    public String receiver = "";

    public LayerResult(FrameFormat format, int layer) {
        payload = new byte[format.largestPayloadBytes(layer) + LayerCodes.CHECKSUM_BYTES];
    }

    public boolean isOk() {
        return outcome == Outcome.OK;
    }

    public boolean hasFailed() {
        return outcome == Outcome.BAD_HEADER || outcome == Outcome.BAD_PAYLOAD;
    }

    public boolean hasHeader() {
        return outcome == Outcome.OK || outcome == Outcome.BAD_PAYLOAD;
    }

    public void copyFrom(LayerResult other) {
        header.copyFrom(other.header);
        System.arraycopy(other.payload, 0, payload, 0, other.hasHeader() ? other.header.payloadBytes : 0);
        outcome = other.outcome;
        snr = other.snr;
        evm = other.evm;
        hasGuess = other.hasGuess;
        iterations = other.iterations;
        receiver = other.receiver;
    }
}
