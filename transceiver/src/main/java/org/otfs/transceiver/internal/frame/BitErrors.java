package org.otfs.transceiver.internal.frame;

import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.frame.BitErrorCounter;
import org.otfs.dsp.receiver.Likelihoods;

/** Sums one layer's wrong bits over frames whose content is known, before the decoder and after it. */
public final class BitErrors {
    /** Unrelated bits agree by this many standard deviations less than once in a million frames. */
    private static final double CHANCE_DEVIATIONS = 5;

    public long rawBits;
    public long rawErrors;
    public long codedBits;
    public long codedErrors;

    private final int layer;
    private final BitErrorCounter counter;

    public BitErrors(FrameFormat format, int layer) {
        this.layer = layer;
        counter = new BitErrorCounter(format, layer);
    }

    /** Tells whether the detector's decisions match this content more often than they would any other. Counts nothing. */
    public boolean agreesBeyondChance(LayerContent sent, FrameReport frame) {
        double bits = (double) counter.payloadSymbols() * sent.mcs().bitsPerSymbol();
        int errors = counter.rawErrors(sent.header, sent.bytes, frame.detail().likelihoods[layer]);
        return bits - 2.0 * errors > CHANCE_DEVIATIONS * Math.sqrt(bits);
    }

    /** A frame without a header counts only before the decoder. */
    public void add(LayerContent sent, FrameReport frame) {
        Likelihoods seen = frame.detail().likelihoods[layer];
        rawErrors += counter.rawErrors(sent.header, sent.bytes, seen);
        rawBits += (long) counter.payloadSymbols() * sent.mcs().bitsPerSymbol();
        if (frame.layer(layer).hasHeader()) {
            codedErrors += counter.payloadErrors(sent.header, sent.bytes, frame.layer(layer).result, seen);
            codedBits += (long) Byte.SIZE * sent.payloadBytes();
        }
    }
}
