package org.otfs.transceiver.internal.frame;

import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.modem.FrameModulator;

/** Room for one layer's header and the largest payload of any MCS. Reusable. */
public final class LayerBuffer extends LayerContent {
    public LayerBuffer(FrameFormat format, int layer) {
        super(new FrameHeader(), new byte[format.largestPayloadBytes(layer)]);
    }

    /** Returns the room itself. The header gives the payload's length. */
    public byte[] payload() {
        return bytes;
    }

    /** Sets the header of a frame that does not end its stream. The two numbers wrap around. */
    public void setHeader(FrameKind kind, Mcs mcs, int streamId, int sequence, int payloadBytes) {
        header.kind = kind.number;
        header.mcs = mcs;
        header.streamId = streamId & STREAM_ID_MASK;
        header.sequence = sequence & SEQUENCE_MASK;
        header.payloadBytes = payloadBytes;
        header.endOfStream = false;
    }

    public void markEndOfStream() {
        header.endOfStream = true;
    }

    public void copyFrom(LayerContent other) {
        header.copyFrom(other.header);
        other.copyPayload(bytes);
    }

    public void putOn(FrameModulator modulator, int layer) {
        modulator.setLayer(layer, header, bytes, 0);
    }
}
