package org.otfs.radio.internal.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.otfs.radio.internal.iq.LateOutput;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.iq.SlotRing;

/** The disk side of a {@link Recorder}: turns chunks into samples and captures, and frames into annotations. */
final class RecordingWriter {
    // Annotations trail their samples by a pipeline's length, never by this many gaps.
    private static final int REMEMBERED_CAPTURES = 4096;

    private final LateOutput<RecordingFiles> output;
    /** Where recent captures start: from the index in the stream to the index in the file. */
    private final NavigableMap<Long, Long> captureStarts = new TreeMap<>();

    private long streamEnd;
    private long fileEnd;
    private long lastAnnotatedIndex;

    /** Unbroken samples, as they will be stored. */
    static final class Chunk {
        final ByteBuffer bytes;
        long streamIndex;
        boolean afterUnknownGap;
        long startedAtMillis;

        Chunk(int capacityBytes) {
            bytes = ByteBuffer.allocateDirect(capacityBytes);
        }
    }

    /** A frame to annotate. */
    static final class Frame {
        long streamIndex;
        long samples;
        String label = "";
        long sequence;
        double snrDb;
    }

    RecordingWriter(LateOutput<RecordingFiles> output) {
        this.output = output;
    }

    /** Stores a chunk. A gap is marked before the samples after it are written, so no kill leaves it unmarked. */
    void write(Chunk chunk) throws IOException {
        RecordingFiles files = output.get();
        if (fileEnd == 0 || chunk.streamIndex != streamEnd || chunk.afterUnknownGap) {
            ObjectNode capture = files.capture(fileEnd).put("core:global_index", chunk.streamIndex);
            if (fileEnd == 0) {
                capture.put(
                        "core:datetime",
                        Instant.ofEpochMilli(chunk.startedAtMillis).toString());
            }
            if (chunk.afterUnknownGap) {
                capture.put(OtfsExtension.UNKNOWN_GAP, true);
            }
            files.metadata().addCapture(capture);
            captureStarts.put(chunk.streamIndex, fileEnd);
            if (captureStarts.size() > REMEMBERED_CAPTURES) {
                captureStarts.pollFirstEntry();
            }
        }
        int samples = chunk.bytes.position() / files.layout().stride();
        SampleFiles.writeFully(files.data(), chunk.bytes.flip());
        fileEnd += samples;
        streamEnd = chunk.streamIndex + samples;
    }

    /** Annotates the frames whose samples have been stored, or all if it is the {@code last} time. Returns how many it left out. */
    int annotate(SlotRing<Frame> frames, boolean last) throws IOException {
        List<JsonNode> annotations = new ArrayList<>();
        int leftOut = 0;
        for (int waiting = frames.size(); waiting > 0; waiting--) {
            Frame frame = frames.oldest();
            if (!last && frame.streamIndex + frame.samples > streamEnd) {
                break;
            }
            leftOut += addAnnotation(frame, annotations) ? 0 : 1;
            frames.release();
        }
        if (!annotations.isEmpty()) {
            output.get().metadata().addAnnotations(annotations);
        }
        return leftOut;
    }

    /** Adds nothing for a frame that is out of order or starts in a gap, and cuts one short that runs into a gap. */
    private boolean addAnnotation(Frame frame, List<JsonNode> annotations) {
        Map.Entry<Long, Long> capture = captureStarts.floorEntry(frame.streamIndex);
        if (capture == null || frame.streamIndex < lastAnnotatedIndex || frame.samples < 0) {
            return false;
        }
        Map.Entry<Long, Long> following = captureStarts.higherEntry(frame.streamIndex);
        long start = capture.getValue() + frame.streamIndex - capture.getKey();
        long available = (following == null ? fileEnd : following.getValue()) - start;
        if (available <= 0) {
            return false;
        }
        ObjectNode annotation = JsonNodeFactory.instance
                .objectNode()
                .put("core:sample_start", start)
                .put("core:sample_count", Math.min(frame.samples, available))
                .put("core:label", frame.label.replaceAll("[^ -~]", "?"));
        if (frame.sequence >= 0) {
            annotation.put(OtfsExtension.SEQUENCE, frame.sequence);
        }
        if (Double.isFinite(frame.snrDb)) {
            annotation.put(OtfsExtension.SNR, Math.round(frame.snrDb * 10) / 10.0);
        }
        lastAnnotatedIndex = frame.streamIndex;
        annotations.add(annotation);
        return true;
    }
}
