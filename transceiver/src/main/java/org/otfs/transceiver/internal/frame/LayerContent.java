package org.otfs.transceiver.internal.frame;

import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.frame.FrameHeader;

/** The header and the payload of one layer of a frame, read-only. */
public sealed class LayerContent permits LayerBuffer, LayerReport {
    public static final int STREAM_ID_MASK = FrameHeader.STREAM_ID_MASK;
    public static final int SEQUENCE_MASK = FrameHeader.SEQUENCE_MASK;

    final FrameHeader header;
    final byte[] bytes;

    LayerContent(FrameHeader header, byte[] bytes) {
        this.header = header;
        this.bytes = bytes;
    }

    public FrameKind kind() {
        return FrameKind.of(header.kind);
    }

    public Mcs mcs() {
        return header.mcs;
    }

    public int streamId() {
        return header.streamId;
    }

    public int sequence() {
        return header.sequence;
    }

    public boolean isEndOfStream() {
        return header.endOfStream;
    }

    public int payloadBytes() {
        return header.payloadBytes;
    }

    public void copyPayload(byte[] target) {
        System.arraycopy(bytes, 0, target, 0, header.payloadBytes);
    }
}
