package org.otfs.transceiver.internal.dashboard.message;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.transceiver.internal.dashboard.web.Site;
import org.otfs.transceiver.internal.dashboard.web.WebServer;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.LayerReport;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/**
 * Keeps the newest text or picture among the frames that passed their checksum: a message from the page, or a byte
 * stream that starts like one. It allocates for each of those, not for each frame.
 */
public final class Inbox implements ReceiveObserver {
    private static final int MOST_PICTURE_BYTES = 8 << 20;
    private static final int MOST_TEXT_BYTES = 1 << 17;
    private static final int SHOWN_TEXT_BYTES = 4096;
    private static final byte[] JPEG_END = {(byte) 0xFF, (byte) 0xD9};

    private final int[] layers;
    private final byte[] payload;
    private final AtomicInteger arrivals = new AtomicInteger();
    private volatile @Nullable Arrival newest;
    private volatile @Nullable Piecework message;
    private @Nullable Arrival stream;
    private int streamId = -1;
    private int nextSequence;

    private record Piecework(int id, Arrival arrival) {}

    /** Listens to the layers of one stream. */
    public Inbox(FrameFormat format, List<Integer> layers) {
        payload = new byte
                [layers.stream().mapToInt(format::largestPayloadBytes).max().orElse(0)];
        this.layers = layers.stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) {
        for (int layer : layers) {
            LayerReport result = frame.layer(layer);
            if (result.isOk() && result.kind() == FrameKind.STREAM) {
                addToStream(result);
            } else if (result.isOk() && result.kind() == FrameKind.PAGE_MESSAGE) {
                addToMessage(result);
            }
        }
    }

    /** Describes what has arrived, if anything has. */
    public void describe(ObjectNode state) {
        Arrival arrival = newest;
        if (arrival == null) {
            return;
        }
        boolean whole = arrival.isWhole();
        int length = arrival.length();
        ObjectNode json = state.putObject("arrival").put("number", arrival.number);
        json.put("bytes", length).put("whole", whole);
        if (arrival.extent == Arrival.Extent.ANNOUNCED) {
            json.put("size", arrival.bytes.length);
        }
        if (Content.picture(arrival.bytes, length).isPresent()) {
            json.put("picture", true);
        } else if (Content.isText(arrival.bytes, Math.min(length, SHOWN_TEXT_BYTES))) {
            json.put("text", Content.text(arrival.bytes, Math.max(0, length - SHOWN_TEXT_BYTES), length));
        }
    }

    /** Returns as much of the picture as has arrived. */
    public Optional<Site.Body> picture() {
        Arrival arrival = newest;
        if (arrival == null) {
            return Optional.empty();
        }
        boolean whole = arrival.isWhole();
        int length = arrival.length();
        return Content.picture(arrival.bytes, length).map(picture -> {
            // With its end marked, a browser draws the rows of a JPEG that are there.
            byte[] ending = !whole && picture.format().equals("jpeg") ? JPEG_END : new byte[0];
            ByteBuffer bytes = ByteBuffer.allocate(length + ending.length)
                    .put(arrival.bytes, 0, length)
                    .put(ending);
            return new Site.Body("image/" + picture.format(), bytes.array());
        });
    }

    /** Returns the first byte of a message, from an offset on, that has not arrived. */
    int firstMissing(int id, int from) {
        Piecework current = message;
        return current == null || current.id != id ? from : current.arrival.firstMissing(from);
    }

    private void addToMessage(LayerContent frame) {
        frame.copyPayload(payload);
        int size = Outbox.number(payload, 0);
        if (frame.payloadBytes() <= Outbox.PREFIX_BYTES || size <= 0 || size > WebServer.MOST_BODY_BYTES) {
            return;
        }
        Piecework current = message;
        if (current == null || current.id != frame.streamId()) {
            current = new Piecework(frame.streamId(), begin(size, Arrival.Extent.ANNOUNCED));
            message = current;
        }
        int offset = Outbox.number(payload, Integer.BYTES);
        current.arrival.put(offset, payload, Outbox.PREFIX_BYTES, frame.payloadBytes() - Outbox.PREFIX_BYTES);
    }

    private void addToStream(LayerContent frame) {
        frame.copyPayload(payload);
        int length = frame.payloadBytes();
        int ahead = (frame.sequence() - nextSequence) & LayerContent.SEQUENCE_MASK;
        if (frame.streamId() != streamId) {
            streamId = frame.streamId();
            boolean picture = frame.sequence() == 0 && Content.pictureFormat(payload, length) != null;
            stream = picture ? begin(MOST_PICTURE_BYTES, Arrival.Extent.OPEN) : beginText(payload, length);
        } else if (ahead > LayerContent.SEQUENCE_MASK / 2) {
            return;
        } else if (ahead > 0 && stream != null) {
            // A picture cannot go on after a hole. A text starts afresh, so that no two parts are joined that were
            // apart.
            stream = beginText(payload, length);
        }
        nextSequence = frame.sequence() + 1;
        if (stream != null && !stream.put(stream.length(), payload, 0, length)) {
            stream = beginText(payload, length);
            if (stream != null) {
                stream.put(0, payload, 0, length);
            }
        }
        if (stream != null && frame.isEndOfStream()) {
            stream.end();
        }
    }

    private @Nullable Arrival beginText(byte[] payload, int length) {
        return Content.isText(payload, length) ? begin(MOST_TEXT_BYTES, Arrival.Extent.OPEN) : null;
    }

    private Arrival begin(int capacity, Arrival.Extent extent) {
        Arrival arrival = new Arrival(arrivals.incrementAndGet(), capacity, extent);
        newest = arrival;
        return arrival;
    }
}
