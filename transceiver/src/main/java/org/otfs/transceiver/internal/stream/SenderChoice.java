package org.otfs.transceiver.internal.stream;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.stream.Sender.Role;

/**
 * Passes on the frames of one sender at a time: the first that is heard, and then each that begins after it has stopped.
 * A stream that begins before the followed one has ended is held back. If the followed one goes on, the two overlap, and
 * the newer is left out for good. If it does not, it was cut off, and the newer is its restart.
 */
final class SenderChoice {
    private static final long MOST_HELD_BYTES = 32 << 20;
    private static final int HELD_OVERHEAD_BYTES = 64;

    /** A live restart is held this long at least, and twice as long as the followed sender has ever paused. */
    private static final long LEAST_PATIENCE_NANOS = 2_000_000_000;

    /** A stream's first frames may have been cut from a recording, so this many more may be missing than had the time. */
    private static final int SPARE_FRAMES = 8;

    /** Takes the frames that were chosen. */
    interface Chosen {
        /** Says that the frames from here on are another sender's. */
        void begin() throws IOException;

        void accept(LayerContent content) throws IOException;

        void countRepeat();
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never leaves this class.
    private record Held(Sender sender, Mcs mcs, int sequence, boolean isEnd, byte[] payload, long arrivalNanos) {}

    private final Chosen chosen;
    private final OptionalInt wantedId;
    private final double samplesPerFrame;
    private final Senders senders = new Senders();
    private final Heard heard = new Heard();
    private final LayerBuffer latest;
    private final LayerBuffer released;
    private final Deque<Held> held = new ArrayDeque<>();
    private final Map<Integer, long[]> framesLeftOut = new TreeMap<>();
    private @Nullable Sender followed;
    private boolean followedHasEnded;
    private boolean sharedId;
    private long heldBytes;
    private long lastArrivalNanos;
    private long longestPauseNanos;

    SenderChoice(FrameFormat format, StreamPlan plan, double rateHz, OptionalInt wantedId, Chosen chosen) {
        this.chosen = chosen;
        this.wantedId = wantedId;
        samplesPerFrame = (double) format.burstSamples(rateHz) / plan.layers().size();
        latest = new LayerBuffer(format, plan.layers().get(0));
        released = new LayerBuffer(format, plan.layers().get(0));
    }

    void offer(FrameReport frame, LayerContent content, long arrivalNanos) throws IOException {
        latest.copyFrom(content);
        heard.set(frame, latest);
        Sender repeating = senders.repeating(heard);
        if (repeating != null) {
            if (repeating.role != Role.OTHER) {
                chosen.countRepeat();
            }
            return;
        }
        Sender sender = senders.identify(heard);
        if (sender.frames == 0 && isAnother()) {
            sender.role = Role.OTHER;
        }
        senders.add(sender, heard);
        route(sender, latest, arrivalNanos);
        while (heldBytes > MOST_HELD_BYTES) {
            release();
        }
    }

    /** Takes what is held for a restart, if the followed sender has stayed away for long enough. */
    void releaseIfOverdue(long nowNanos) throws IOException {
        long patienceNanos = Math.max(LEAST_PATIENCE_NANOS, 2 * longestPauseNanos);
        if (!held.isEmpty() && nowNanos - held.getFirst().arrivalNanos() >= patienceNanos) {
            release();
        }
    }

    void releaseAll() throws IOException {
        while (!held.isEmpty()) {
            release();
        }
    }

    int heldFrames() {
        return held.size();
    }

    /** Returns the streams that were left out, by their numbers. */
    List<OtherStream> others() {
        return framesLeftOut.entrySet().stream()
                .map(entry -> new OtherStream(entry.getKey(), entry.getValue()[0]))
                .toList();
    }

    /** Returns the number of the stream that is followed, or was last. */
    OptionalInt followedId() {
        return followed == null ? OptionalInt.empty() : OptionalInt.of(followed.streamId);
    }

    /** Tells whether a sender that was left out had the number of the followed one. */
    boolean hadSharedId() {
        return sharedId;
    }

    /** A stream whose number shows that it began before the followed one's last frame is no restart of that. */
    private boolean isAnother() {
        return heard.streamId != wantedId.orElse(heard.streamId)
                || (followed != null
                        && heard.streamId != followed.streamId
                        && (heard.sequence - SPARE_FRAMES) * samplesPerFrame > heard.startSample - followed.lastSample);
    }

    private void route(Sender sender, LayerBuffer content, long arrivalNanos) throws IOException {
        if (sender.role == Role.UNDECIDED && (followed == null || (followedHasEnded && held.isEmpty()))) {
            follow(sender, arrivalNanos);
        }
        switch (sender.role) {
            case FOLLOWED -> {
                leaveOutHeld();
                longestPauseNanos = Math.max(longestPauseNanos, arrivalNanos - lastArrivalNanos);
                lastArrivalNanos = arrivalNanos;
                followedHasEnded |= content.isEndOfStream();
                chosen.accept(content);
            }
            case UNDECIDED -> {
                byte[] payload = new byte[content.payloadBytes()];
                content.copyPayload(payload);
                held.add(new Held(
                        sender, content.mcs(), content.sequence(), content.isEndOfStream(), payload, arrivalNanos));
                heldBytes += payload.length + HELD_OVERHEAD_BYTES;
            }
            case FORMER, OTHER -> leaveOut(sender);
        }
    }

    private void follow(Sender sender, long arrivalNanos) throws IOException {
        if (followed != null) {
            followed.role = Role.FORMER;
        }
        followed = sender;
        sender.role = Role.FOLLOWED;
        followedHasEnded = false;
        lastArrivalNanos = arrivalNanos;
        longestPauseNanos = 0;
        chosen.begin();
    }

    /** Follows the first of the held senders, and judges the others against that one as if they were heard now. */
    private void release() throws IOException {
        List<Held> frames = List.copyOf(held);
        held.clear();
        heldBytes = 0;
        follow(frames.get(0).sender(), frames.get(0).arrivalNanos());
        for (Held frame : frames) {
            released.setHeader(
                    FrameKind.STREAM, frame.mcs(), frame.sender().streamId, frame.sequence(), frame.payload().length);
            System.arraycopy(frame.payload(), 0, released.payload(), 0, frame.payload().length);
            if (frame.isEnd()) {
                released.markEndOfStream();
            }
            route(frame.sender(), released, frame.arrivalNanos());
        }
    }

    private void leaveOutHeld() {
        for (Held frame = held.poll(); frame != null; frame = held.poll()) {
            leaveOut(frame.sender());
        }
        heldBytes = 0;
    }

    private void leaveOut(Sender sender) {
        sender.role = Role.OTHER;
        sharedId |= followed != null && followed.streamId == sender.streamId;
        framesLeftOut.computeIfAbsent(sender.key, id -> new long[1])[0]++;
    }
}
