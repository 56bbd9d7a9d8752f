package org.otfs.transceiver.internal.stream;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.transceiver.internal.pipeline.OutgoingFrame;

/** Cuts one stream into numbered frames. Any thread may read the counts. */
public final class OutgoingStream {
    private final StreamPlan plan;
    private final int[] layers;
    private final ByteSupply supply;
    private final int streamId;
    private final @Nullable SentLog log;
    private final AtomicLong frames = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();
    private volatile boolean ended;
    private long made;
    private int newestLayer;

    /** With a {@code log}, each payload is kept there for a receiver in the same process to compare. */
    public OutgoingStream(StreamPlan plan, ByteSupply supply, int streamId, @Nullable SentLog log) {
        this.plan = plan;
        layers = plan.layers().stream().mapToInt(Integer::intValue).toArray();
        this.supply = supply;
        this.streamId = streamId & FrameHeader.STREAM_ID_MASK;
        this.log = log;
    }

    public StreamPlan plan() {
        return plan;
    }

    /** Returns how many frames the radio has taken, not counting repeats. */
    public long frames() {
        return frames.get();
    }

    public long bytes() {
        return bytes.get();
    }

    /** Tells whether the frame that marks the end has been made. */
    public boolean hasEnded() {
        return ended;
    }

    boolean awaitFullFrame(FrameFormat format, Mcs mcs, long millis) throws IOException, InterruptedException {
        return !ended && supply.awaitMoreThan(layers.length * format.payloadCapacity(layers[0], mcs), millis);
    }

    boolean hasNews() throws IOException, InterruptedException {
        return !ended && supply.awaitMoreThan(0, 0);
    }

    /** Overwrites the stream's layers of the frame before. A layer with nothing new repeats the newest. */
    void fill(OutgoingFrame frame, FrameFormat format, Mcs mcs, boolean lastFrame)
            throws IOException, InterruptedException {
        for (int layer : layers) {
            if (hasNews() || made == 0) {
                int capacity = format.payloadCapacity(layer, mcs);
                supply.awaitMoreThan(capacity, 0);
                put(frame, layer, mcs, capacity, lastFrame && layer == layers[layers.length - 1]);
            } else if (layer != newestLayer) {
                frame.copyLayer(layer, frame, newestLayer);
            }
        }
    }

    void countSent(OutgoingFrame frame) {
        for (int layer : layers) {
            FrameHeader header = frame.headers[layer];
            if (!frame.silent[layer] && header.sequence == (frames.get() & FrameHeader.SEQUENCE_MASK)) {
                frames.incrementAndGet();
                bytes.addAndGet(header.payloadBytes);
            }
        }
    }

    private void put(OutgoingFrame frame, int layer, Mcs mcs, int capacity, boolean last) throws IOException {
        FrameHeader header = frame.headers[layer];
        header.mcs = mcs;
        header.kind = FrameHeader.KIND_STREAM;
        header.streamId = streamId;
        header.sequence = (int) made++ & FrameHeader.SEQUENCE_MASK;
        header.payloadBytes = supply.take(frame.payloads[layer], capacity);
        header.endOfStream = supply.isExhausted() || (last && supply.isEndless());
        ended = header.endOfStream;
        newestLayer = layer;
        if (log != null) {
            log.add(header, frame.payloads[layer]);
        }
    }
}
