package org.otfs.transceiver.internal.stream;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.otfs.dsp.FrameFormat;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.LayerReport;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/** Puts one stream back together: each frame once and in order, with every gap told. Any thread may read the counts. */
public final class IncomingStream implements ReceiveObserver {
    /** A frame up to this far behind is a repeat. Any other lies ahead, however long the link was out. */
    private static final int REPEAT_SPAN = 1 << 20;

    private static final int NO_STREAM = -1;

    /**
     * What has become of a stream so far.
     *
     * @param lostFrames those known to be missing, from the numbers of later ones
     * @param gaps runs of lost frames, and missing ends
     * @param endSeen whether the latest stream's last frame has arrived
     */
    public record Counts(
            long frames, long bytes, long lostFrames, long gaps, long repeats, long restarts, boolean endSeen) {
        /** Tells, once the stream is finished, whether all of it was delivered. */
        public boolean isWhole() {
            return endSeen && gaps == 0;
        }
    }

    private final StreamPlan plan;
    private final int[] layers;
    private final StreamListener[] listeners;

    /** One antenna's frame may fail where the next one's does not. That one waits here for a repeat to fill the hole. */
    private final LayerBuffer[] waiting;

    private final BitSet filled = new BitSet();

    private int streamId = NO_STREAM;
    private int formerStreamId = NO_STREAM;
    private long formerNext;
    private long next;
    private int missing;
    private long frames;
    private long bytes;
    private long lostFrames;
    private long gaps;
    private long repeats;
    private long restarts;
    private boolean endSeen;
    private final Object countsLock = new Object();

    public IncomingStream(FrameFormat format, StreamPlan plan, List<? extends StreamListener> listeners) {
        this.plan = plan;
        this.listeners = listeners.toArray(new StreamListener[0]);
        layers = plan.layers().stream().mapToInt(Integer::intValue).toArray();
        waiting = new LayerBuffer[layers.length];
        Arrays.setAll(waiting, slot -> new LayerBuffer(format, layers[0]));
    }

    public StreamPlan plan() {
        return plan;
    }

    public Counts counts() {
        synchronized (countsLock) {
            return new Counts(frames, bytes, lostFrames, gaps, repeats, restarts, endSeen);
        }
    }

    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) throws IOException {
        for (int layer : layers) {
            LayerReport result = frame.layer(layer);
            if (result.isOk() && result.kind() == FrameKind.STREAM) {
                accept(result);
            }
        }
    }

    /** Delivers what still waits, and tells of a missing end. Call it once the pipeline has ended. */
    public void finish() throws IOException {
        while (!filled.isEmpty()) {
            advance();
        }
        if (streamId != NO_STREAM && !endSeen) {
            synchronized (countsLock) {
                gaps++;
            }
            for (StreamListener listener : listeners) {
                listener.onMissingEnd();
            }
        }
    }

    private void accept(LayerReport result) throws IOException {

        boolean known = result.streamId() == streamId;
        if (known ? isBehind(result, next) : result.streamId() == formerStreamId && isBehind(result, formerNext)) {
            countRepeat();
            return;
        }
        if (!known) {
            begin(result.streamId());
        }
        long place = next + ((result.sequence() - next) & LayerContent.SEQUENCE_MASK);
        while (place - next >= waiting.length) {
            advance();
        }
        if (filled.get(slot(place))) {
            countRepeat();
        }
        waiting[slot(place)].copyFrom(result);
        filled.set(slot(place));
        synchronized (countsLock) {
            endSeen |= result.isEndOfStream();
        }
        while (filled.get(slot(next))) {
            advance();
        }
    }

    private void begin(int id) throws IOException {
        if (streamId != NO_STREAM) {
            finish();
            synchronized (countsLock) {
                restarts++;
                endSeen = false;
            }
            for (StreamListener listener : listeners) {
                listener.onRestart();
            }
        }
        long resumeAt = id == formerStreamId ? formerNext : 0;
        formerStreamId = streamId;
        formerNext = next;
        streamId = id;
        next = resumeAt;
    }

    /** Delivers the next frame, or gives it up. */
    private void advance() throws IOException {
        LayerBuffer result = waiting[slot(next)];
        if (filled.get(slot(next))) {
            for (StreamListener listener : listeners) {
                if (missing > 0) {
                    listener.onGap((int) (next - missing) & LayerContent.SEQUENCE_MASK, missing);
                }
                listener.onBytes(result);
            }
            synchronized (countsLock) {
                gaps += missing > 0 ? 1 : 0;
                lostFrames += missing;
                frames++;
                bytes += result.payloadBytes();
            }
            missing = 0;
            filled.clear(slot(next));
        } else {
            missing++;
        }
        next++;
    }

    private static boolean isBehind(LayerContent result, long next) {
        long behind = (next - result.sequence()) & LayerContent.SEQUENCE_MASK;
        return behind > 0 && behind <= Math.min(next, REPEAT_SPAN);
    }

    private int slot(long place) {
        return (int) (place % waiting.length);
    }

    private void countRepeat() {
        synchronized (countsLock) {
            repeats++;
        }
    }
}
