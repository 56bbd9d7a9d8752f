package org.otfs.transceiver.internal.frame;

import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.internal.frame.LayerResult;

/** Makes what a receiver would, for tests that have no modem. */
public final class Delivered {
    private static final FrameFormat FORMAT = FrameFormat.of(Profile.NARROW);

    private Delivered() {}

    /** Sets a result to a good frame with this content. */
    public static void copy(LayerContent sent, LayerResult result) {
        result.header.copyFrom(sent.header);
        sent.copyPayload(result.payload);
        result.outcome = LayerResult.Outcome.OK;
    }

    public static LayerBuffer content(FrameKind kind, int streamId, int sequence, byte... payload) {
        LayerBuffer content = new LayerBuffer(FORMAT, 0);
        content.setHeader(kind, Mcs.QPSK_1_2, streamId, sequence, payload.length);
        System.arraycopy(payload, 0, content.payload(), 0, payload.length);
        return content;
    }
}
