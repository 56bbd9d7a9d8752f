package org.otfs.transceiver.internal.stream;

import java.util.Arrays;
import org.otfs.transceiver.internal.frame.LayerContent;

/** One run of one transmitter, as far as a receiver can tell it from others. */
final class Sender {
    /** A frame up to this far behind is a repeat. Any other lies ahead, however long the link was out. */
    private static final int REPEAT_SPAN = 1 << 20;

    /** The checksums of the first frames are kept for good, since another run with the same number starts there. */
    private static final int FIRST_KEPT = 64;

    private static final int LATEST_KEPT = 1024;

    // What one sender's frames may differ by on a steady channel. A fading one is learnt.
    private static final double LEAST_OFFSET_STEP_HZ = 300;
    private static final double LEAST_LEVEL_STEP_DB = 0.7;
    private static final double LEARNING_RATE = 0.2;

    enum Role {
        /** Its frames are delivered. */
        FOLLOWED,
        /** It began while the followed one had not ended: it is that one restarted, or another. */
        UNDECIDED,
        /** It was followed until a restart. */
        FORMER,
        /** It is left out. */
        OTHER
    }

    /** How a frame relates to those that this sender has sent. */
    enum Match {
        REPEAT,
        POSSIBLE,
        IMPOSSIBLE
    }

    final int streamId;

    /** The same number, boxed once and not for each frame. */
    final Integer key;

    Role role = Role.UNDECIDED;
    long frames;
    long lastSample;

    private final long[] places = new long[FIRST_KEPT + LATEST_KEPT];
    private final int[] checksums = new int[FIRST_KEPT + LATEST_KEPT];
    private long next;
    private boolean ended;
    private double offsetHz;
    private double levelDb;
    private double offsetStepHz;
    private double levelStepDb;

    Sender(int streamId) {
        this.streamId = streamId;
        key = streamId;
        Arrays.fill(places, -1);
    }

    /** Returns a frame's place in a stream that has reached {@code next}: its sequence number, unwrapped. */
    static long placeOf(int sequence, long next) {
        long behind = (next - sequence) & LayerContent.SEQUENCE_MASK;
        return behind <= Math.min(next, REPEAT_SPAN) ? next - behind : next + (-behind & LayerContent.SEQUENCE_MASK);
    }

    boolean hasEnded() {
        return ended;
    }

    /** Returns how many frames this one would skip: 0 if it is the one due, and less if it lies behind. */
    long lead(Heard frame) {
        return placeOf(frame.sequence, next) - next;
    }

    Match match(Heard frame) {
        long place = next + lead(frame);
        if (places[slot(place)] == place) {
            return checksums[slot(place)] == frame.checksum ? Match.REPEAT : Match.IMPOSSIBLE;
        }
        return ended && place >= next ? Match.IMPOSSIBLE : Match.POSSIBLE;
    }

    /** Returns how far a frame's level and carrier lie from this sender's last, in its usual steps. */
    double strangeness(Heard frame) {
        return Math.abs(frame.offsetHz - offsetHz) / Math.max(LEAST_OFFSET_STEP_HZ, offsetStepHz)
                + Math.abs(frame.levelDb - levelDb) / Math.max(LEAST_LEVEL_STEP_DB, levelStepDb);
    }

    void add(Heard frame) {
        long place = next + lead(frame);
        places[slot(place)] = place;
        checksums[slot(place)] = frame.checksum;
        next = Math.max(next, place + 1);
        ended |= frame.endOfStream;
        if (frames++ > 0) {
            offsetStepHz += LEARNING_RATE * (Math.abs(frame.offsetHz - offsetHz) - offsetStepHz);
            levelStepDb += LEARNING_RATE * (Math.abs(frame.levelDb - levelDb) - levelStepDb);
        }
        offsetHz = frame.offsetHz;
        levelDb = frame.levelDb;
        lastSample = frame.startSample;
    }

    private static int slot(long place) {
        return (int) (place < FIRST_KEPT ? place : FIRST_KEPT + place % LATEST_KEPT);
    }
}
