package org.otfs.transceiver.internal.frame;

import org.otfs.dsp.internal.frame.LayerResult;

/** What became of one layer of a frame. The header is valid if {@link #hasHeader}, and the payload if {@link #isOk}. */
public final class LayerReport extends LayerContent {
    final LayerResult result;

    public LayerReport(LayerResult result) {
        super(result.header, result.payload);
        this.result = result;
    }

    /** Tells whether the payload passed its checksum. */
    public boolean isOk() {
        return result.isOk();
    }

    public boolean hasHeader() {
        return result.hasHeader();
    }

    /** Tells whether the header or the payload was damaged. */
    public boolean hasFailed() {
        return result.hasFailed();
    }

    /** Tells whether the header comes from a later version of the air format. */
    public boolean isUnsupported() {
        return result.outcome == LayerResult.Outcome.UNSUPPORTED;
    }

    /** Tells whether nothing was heard from this user, or the receiver was not asked for it. */
    public boolean isAbsent() {
        return result.outcome == LayerResult.Outcome.ABSENT;
    }

    /** Returns the outcome as a word, such as {@code bad_payload}. */
    public String outcome() {
        return result.outcome.word;
    }

    /** Returns the received energy of a data symbol over the noise, as a ratio. */
    public float snr() {
        return result.snr;
    }

    /**
     * Returns the error of the header's symbols after detection, as a share of their size; NaN without a header.
     */
    public float evm() {
        return result.evm;
    }

    public int iterations() {
        return result.iterations;
    }

    /** Returns the name of the receiver that had the last word. */
    public String receiver() {
        return result.receiver;
    }
}
