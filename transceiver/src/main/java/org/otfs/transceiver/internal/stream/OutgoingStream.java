package org.otfs.transceiver.internal.stream;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.OutgoingFrame;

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
        this.streamId = streamId;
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
            LayerContent content = frame.layers[layer];
            if (!frame.silent[layer] && content.sequence() == (frames.get() & LayerContent.SEQUENCE_MASK)) {
                frames.incrementAndGet();
                bytes.addAndGet(content.payloadBytes());
            }
        }
    }

    private void put(OutgoingFrame frame, int layer, Mcs mcs, int capacity, boolean last) throws IOException {
        LayerBuffer content = frame.layers[layer];
        content.setHeader(FrameKind.STREAM, mcs, streamId, (int) made++, supply.take(content.payload(), capacity));
        if (supply.isExhausted() || (last && supply.isEndless())) {
            content.markEndOfStream();
        }
        ended = content.isEndOfStream();
        newestLayer = layer;
        if (log != null) {
            log.add(content);
        }
    }
}
