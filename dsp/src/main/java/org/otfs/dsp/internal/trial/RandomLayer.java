package org.otfs.dsp.internal.trial;

import java.util.SplittableRandom;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.frame.BitErrorCounter;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.frame.LayerEncoder;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.receiver.Likelihoods;

/** One layer as it is sent on the air, with its header and checksum, and full of random bytes. */
final class RandomLayer {
    private final FrameHeader header = new FrameHeader();
    private final byte[] payload;
    private final LayerEncoder encoder;
    private final BitErrorCounter counter;

    RandomLayer(FrameFormat format, int layer, Mcs mcs) {
        header.mcs = mcs;
        header.payloadBytes = format.payloadCapacity(layer, mcs);
        payload = new byte[header.payloadBytes];
        encoder = new LayerEncoder(format, layer);
        counter = new BitErrorCounter(format, layer);
    }

    int bits() {
        return Byte.SIZE * payload.length;
    }

    void write(SplittableRandom random, ComplexBuffer grid) {
        header.sequence = random.nextInt() & FrameHeader.SEQUENCE_MASK;
        random.nextBytes(payload);
        encoder.encode(header, payload, 0, grid);
    }

    void listBitsPerSymbol(byte[] bitsOfCell) {
        encoder.listBitsPerSymbol(header.mcs, bitsOfCell);
    }

    /** A frame that is not delivered counts at least one error, even if only its header or checksum was hit. */
    int countErrors(LayerResult result, Likelihoods likelihoods) {
        return Math.max(counter.payloadErrors(header, payload, result, likelihoods), result.isOk() ? 0 : 1);
    }
}
