package org.otfs.transceiver.internal.stream;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.otfs.dsp.FrameFormat;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.LayerReport;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/**
 * Puts one sender's stream back together: each frame once and in order, with every gap told. Any thread may read the
 * counts.
 */
public final class IncomingStream implements ReceiveObserver {
    /**
     * What has become of a stream so far.
     *
     * @param lostFrames those known to be missing, from the numbers of later ones
     * @param gaps runs of lost frames, and missing ends
     * @param heldFrames those of a new stream that wait until it is known to be a restart
     * @param endSeen whether the latest stream's last frame has arrived
     */
    public record Counts(
            long frames,
            long bytes,
            long lostFrames,
            long gaps,
            long repeats,
            long restarts,
            long heldFrames,
            boolean endSeen) {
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

    private final SenderChoice choice;

    private boolean begun;
    private long next;
    private int missing;
    private long frames;
    private long bytes;
    private long lostFrames;
    private long gaps;
    private long repeats;
    private long restarts;
    private long heldFrames;
    private boolean endSeen;
    private final Object countsLock = new Object();

    /** Follows the sender with the stream number {@code wantedId}, or without one the first that is heard. */
    public IncomingStream(
            FrameFormat format,
            StreamPlan plan,
            double rateHz,
            OptionalInt wantedId,
            List<? extends StreamListener> listeners) {
        choice = new SenderChoice(format, plan, rateHz, wantedId, new Reordering());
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
            return new Counts(frames, bytes, lostFrames, gaps, repeats, restarts, heldFrames, endSeen);
        }
    }

    /** Returns the other senders' streams, which were left out. */
    public synchronized List<OtherStream> others() {
        return choice.others();
    }

    /** Returns the number of the stream that is taken, once one has been heard. */
    public synchronized OptionalInt followedId() {
        return choice.followedId();
    }

    /** Tells whether a sender that was left out had that number too. */
    public synchronized boolean hadSharedId() {
        return choice.hadSharedId();
    }

    @Override
    public synchronized void onFrame(FrameReport frame, long arrivalNanos) throws IOException {
        for (int layer : layers) {
            LayerReport result = frame.layer(layer);
            if (result.isOk() && result.kind() == FrameKind.STREAM) {
                choice.offer(frame, result, arrivalNanos);
            }
        }
        countHeld();
    }

    /**
     * Appends a held stream whose forerunner has stayed away. Call it often for a source whose end may be far off. Any
     * thread may.
     */
    public void releaseIfOverdue(long nowNanos) throws IOException {
        // With nothing held, the caller must not wait for an output that has stalled.
        if (counts().heldFrames() > 0) {
            synchronized (this) {
                choice.releaseIfOverdue(nowNanos);
                countHeld();
            }
        }
    }

    /** Delivers what still waits, and tells of a missing end. Call it once the pipeline has ended. */
    public synchronized void finish() throws IOException {
        choice.releaseAll();
        countHeld();
        endStream();
    }

    private void endStream() throws IOException {
        while (!filled.isEmpty()) {
            advance();
        }
        if (begun && !endSeen) {
            synchronized (countsLock) {
                gaps++;
            }
            for (StreamListener listener : listeners) {
                listener.onMissingEnd();
            }
        }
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

    private int slot(long place) {
        return (int) (place % waiting.length);
    }

    private void countHeld() {
        synchronized (countsLock) {
            heldFrames = choice.heldFrames();
        }
    }

    private final class Reordering implements SenderChoice.Chosen {
        @Override
        public void begin() throws IOException {
            if (begun) {
                endStream();
                synchronized (countsLock) {
                    restarts++;
                    endSeen = false;
                }
                for (StreamListener listener : listeners) {
                    listener.onRestart();
                }
            }
            begun = true;
            next = 0;
        }

        @Override
        public void accept(LayerContent content) throws IOException {
            long place = Sender.placeOf(content.sequence(), next);
            if (place < next) {
                countRepeat();
                return;
            }
            while (place - next >= waiting.length) {
                advance();
            }
            waiting[slot(place)].copyFrom(content);
            filled.set(slot(place));
            synchronized (countsLock) {
                endSeen |= content.isEndOfStream();
            }
            while (filled.get(slot(next))) {
                advance();
            }
        }

        @Override
        public void countRepeat() {
            synchronized (countsLock) {
                repeats++;
            }
        }
    }
}
