package org.otfs.transceiver.internal.ber.campaign;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otfs.transceiver.internal.ber.trial.FrameCount;

/**
 * One point on its way. Frames finish in any order and are counted in the order of their numbers, so the threads have no
 * say in the result.
 *
 * <p>A shard stops when its own frames meet the stop rule. All frames together meet it no later, so the shards always
 * hold every frame that the merge needs.
 */
final class PointRun {
    /** How many frames may wait for an earlier one before they can be counted. This bounds the memory. */
    private static final int MOST_UNCOUNTED = 4096;

    final Point point;
    final String key;
    final Tally tally = new Tally();

    private final List<JournalFile.Cursor> stored;
    private final Map<Long, FrameCount> uncounted = new HashMap<>();
    private final int step;
    private long nextToCount;
    private long nextToStart;

    PointRun(Point point, Journal earlier, Shard shard) throws IOException {
        this.point = point;
        key = point.key();
        stored = new ArrayList<>(earlier.framesOf(key));
        step = shard.count();
        nextToCount = shard.firstFrame();
        nextToStart = nextToCount;
        advance();
    }

    boolean isDone() {
        return point.stop().isMet(tally, nextToCount);
    }

    boolean hasFrameToStart() {
        return !isDone() && nextToStart < point.stop().frames() && !isHeldUp();
    }

    /** Tells whether the point can go no further until a frame in hand has finished. */
    boolean isHeldUp() {
        return !isDone() && nextToStart - nextToCount >= (long) MOST_UNCOUNTED * step;
    }

    long startFrame() throws IOException {
        long frame = nextToStart;
        nextToStart += step;
        advance();
        return frame;
    }

    void finishFrame(long frame, FrameCount count) throws IOException {
        uncounted.put(frame, count);
        advance();
    }

    double progress() {
        return point.stop().progress(tally, nextToCount);
    }

    /** Returns how far the point will be once the frames in hand have finished. */
    double progressStarted() {
        return point.stop().progress(tally, nextToStart);
    }

    Result result() {
        return new Result(point, tally, isDone());
    }

    /** Counts what can be counted, and passes over stored frames to the next one that must be simulated. */
    private void advance() throws IOException {
        do {
            for (; !isDone() && uncounted.containsKey(nextToCount); nextToCount += step) {
                tally.add(Objects.requireNonNull(uncounted.remove(nextToCount)));
            }
        } while (hasFrameToStart() && takeStored());
        if (isDone()) {
            stored.clear();
            uncounted.clear();
        }
    }

    private boolean takeStored() throws IOException {
        for (JournalFile.Cursor cursor : stored) {
            FrameCount count = cursor.find(nextToStart);
            if (count != null) {
                uncounted.put(nextToStart, count);
            }
        }
        boolean found = uncounted.containsKey(nextToStart);
        nextToStart += found ? step : 0;
        return found;
    }
}
