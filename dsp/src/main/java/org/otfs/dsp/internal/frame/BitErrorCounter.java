package org.otfs.dsp.internal.frame;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.coding.Bits;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.receiver.Likelihoods;

/** Compares what was received on one layer with a frame that is known to have been sent. */
public final class BitErrorCounter {
    /** For a frame that the receiver gave up without a guess. More would not save it. */
    private static final int GUESS_ITERATIONS = 5;

    private final LayerEncoder encoder;
    private final LayerDecoder decoder;

    /** The sent symbols, in the form that a constellation decides on. */
    private final Likelihoods sent;

    private final ComplexBuffer sentSymbols;

    public BitErrorCounter(FrameFormat format, int layer) {
        encoder = new LayerEncoder(format, layer);
        decoder = new LayerDecoder(format, layer);
        sent = new Likelihoods(format.layout().cells());
        sentSymbols = new ComplexBuffer(sent.weightedRe, sent.weightedIm);
        Arrays.fill(sent.precision, 1);
    }

    /** Returns how many symbols follow the header. */
    public int payloadSymbols() {
        return decoder.cells().length - LayerCodes.HEADER_SYMBOLS;
    }

    /** Counts the wrong bits of those symbols, before the decoder. */
    public int rawErrors(FrameHeader header, byte[] payload, Likelihoods received) {
        encoder.encode(header, payload, 0, sentSymbols);
        Constellation constellation = Constellation.withBits(header.mcs.bitsPerSymbol());
        int[] cells = decoder.cells();
        int errors = 0;
        for (int i = LayerCodes.HEADER_SYMBOLS; i < cells.length; i++) {
            errors += Integer.bitCount(constellation.decide(received, cells[i]) ^ constellation.decide(sent, cells[i]));
        }
        return errors;
    }

    /** Counts the wrong bits of the payload, after the decoder. */
    public int payloadErrors(FrameHeader header, byte[] payload, LayerResult result, Likelihoods received) {
        LayerResult guess = result;
        if (!result.hasGuess) {
            decoder.reset(header);
            decoder.decodePayload(received, GUESS_ITERATIONS, Decoder.OnFailure.GO_ON);
            guess = decoder.result();
        }
        return Bits.differing(guess.payload, payload, header.payloadBytes);
    }
}
