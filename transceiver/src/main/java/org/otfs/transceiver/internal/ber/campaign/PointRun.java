package org.otfs.transceiver.internal.ber.campaign;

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
    final Point point;
    final String key;
    final Tally tally = new Tally();

    private final Map<Long, FrameCount> finished;
    private final int step;
    private long nextToCount;
    private long nextToStart;

    PointRun(Point point, Journal journal, Shard shard) {
        this.point = point;
        key = point.key();
        finished = journal.framesOf(key);
        step = shard.count();
        nextToCount = shard.firstFrame();
        nextToStart = nextToCount;
        countFinished();
    }

    void countFinished() {
        for (; !isDone() && finished.containsKey(nextToCount); nextToCount += step) {
            tally.add(Objects.requireNonNull(finished.get(nextToCount)));
        }
        while (finished.containsKey(nextToStart)) {
            nextToStart += step;
        }
    }

    boolean isDone() {
        return point.stop().isMet(tally, nextToCount);
    }

    boolean hasFrameToStart() {
        return !isDone() && nextToStart < point.stop().frames();
    }

    long startFrame() {
        long frame = nextToStart;
        nextToStart += step;
        countFinished();
        return frame;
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
}
