package org.otfs.transceiver.internal.pipeline;

import java.util.Arrays;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.frame.FrameHeader;

/** One frame to send, by layer. It is reused, so a source sets every field of every header. */
public final class OutgoingFrame {
    /** The kind of frame that carries the dashboard's messages. It never leaves the simulated radio. */
    public static final int KIND_PAGE_MESSAGE = FrameHeader.KIND_MASK;

    public final FrameHeader[] headers;

    /** Room for the largest payload of any MCS. The header gives the length. */
    public final byte[][] payloads;

    /** The uplink users that send nothing in this frame, not even a pilot. */
    public final boolean[] silent;

    public OutgoingFrame(FrameFormat format) {
        int layers = format.layout().topology().layers();
        headers = new FrameHeader[layers];
        Arrays.setAll(headers, layer -> new FrameHeader());
        payloads = new byte[layers][];
        Arrays.setAll(payloads, layer -> new byte[format.largestPayloadBytes(layer)]);
        silent = new boolean[layers];
    }

    /** Makes a layer the same as one of another frame, or of this one. */
    public void copyLayer(int layer, OutgoingFrame from, int fromLayer) {
        headers[layer].copyFrom(from.headers[fromLayer]);
        System.arraycopy(from.payloads[fromLayer], 0, payloads[layer], 0, headers[layer].payloadBytes);
        silent[layer] = from.silent[fromLayer];
    }
}
