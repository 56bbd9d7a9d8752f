package org.otfs.transceiver.internal.ber.campaign;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.ber.trial.FrameCount;
import org.otfs.transceiver.internal.ber.trial.FrameTrial;

/** Simulates the frames that a list of points still lacks. The points take turns, so an early end leaves them level. */
public final class Campaign {
    private static final long WATCH_MILLIS = 100;
    private static final double HEAP_SHARE = 0.6;

    /** Is told of the progress several times a second, and says whether to go on. */
    public interface Watcher {
        boolean proceed(double shareDone, long frames);
    }

    private final Journal journal;
    private final List<Point> points;
    private final Map<String, PointRun> runs = new LinkedHashMap<>();
    private int workers;
    private boolean ended;
    private @Nullable Throwable failure;

    public Campaign(List<Point> points, Journal journal, Shard shard) throws IOException {
        this.journal = journal;
        this.points = List.copyOf(points);
        for (Point point : points) {
            if (!runs.containsKey(point.command())) {
                runs.put(point.command(), new PointRun(point, journal, shard));
            }
        }
    }

    /**
     * Runs until every point is done or the watcher ends it. Frames still in hand then are dropped.
     *
     * @param threads the most to use; fewer run if the heap is too small for them
     * @param turnNanos how long a thread stays with a point, whose buffers it must make anew each turn
     */
    public synchronized void run(int threads, long turnNanos, Watcher watcher)
            throws IOException, InterruptedException {
        long bytesEach = points.stream()
                .mapToLong(point -> point.scenario().trialBytes())
                .max()
                .orElse(1);
        workers = (int)
                Math.max(1, Math.min(threads, HEAP_SHARE * Runtime.getRuntime().maxMemory() / bytesEach));
        for (int i = 0; i < workers; i++) {
            Thread worker = new Thread(() -> work(turnNanos), "otfs-ber-" + i);
            worker.setDaemon(true);
            worker.setUncaughtExceptionHandler((thread, cause) -> fail(cause));
            worker.start();
        }
        try {
            while (failure == null && workers > 0 && watcher.proceed(shareDone(), framesCounted())) {
                wait(WATCH_MILLIS);
            }
        } finally {
            ended = true;
            notifyAll();
        }
        if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof InterruptedException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }

    /** Returns a result for each point, in their order. */
    public synchronized List<Result> results() {
        return points.stream()
                .map(point -> Objects.requireNonNull(runs.get(point.command())).result())
                .toList();
    }

    private void work(long turnNanos) {
        try {
            takeTurns(turnNanos);
            leave();
        } catch (IOException | InterruptedException e) {
            fail(e);
        }
    }

    private void takeTurns(long turnNanos) throws IOException, InterruptedException {
        PointRun previous = null;
        FrameTrial trial = null;
        for (Optional<PointRun> turn = furthestBehind(); turn.isPresent(); turn = furthestBehind()) {
            if (trial == null || !turn.get().equals(previous)) {
                trial = FrameTrial.of(turn.get().point.scenario());
            }
            takeTurn(turn.get(), trial, turnNanos);
            previous = turn.get();
        }
    }

    private void takeTurn(PointRun run, FrameTrial trial, long turnNanos) throws IOException {
        long start = System.nanoTime();
        for (OptionalLong frame = startFrame(run); frame.isPresent(); frame = startFrame(run)) {
            finishFrame(run, frame.getAsLong(), trial.run(run.point.seed(), frame.getAsLong()));
            if (System.nanoTime() - start > turnNanos) {
                return;
            }
        }
    }

    private synchronized Optional<PointRun> furthestBehind() throws InterruptedException {
        while (!ended
                && runs.values().stream().noneMatch(PointRun::hasFrameToStart)
                && runs.values().stream().anyMatch(PointRun::isHeldUp)) {
            wait();
        }
        return runs.values().stream()
                .filter(run -> !ended && run.hasFrameToStart())
                .min(Comparator.comparingDouble(PointRun::progressStarted));
    }

    private synchronized OptionalLong startFrame(PointRun run) throws IOException {
        return !ended && run.hasFrameToStart() ? OptionalLong.of(run.startFrame()) : OptionalLong.empty();
    }

    private synchronized void finishFrame(PointRun run, long frame, FrameCount count) throws IOException {
        if (!ended) {
            boolean wasHeldUp = run.isHeldUp();
            journal.record(run.key, frame, count);
            run.finishFrame(frame, count);
            if (wasHeldUp) {
                notifyAll();
            }
        }
    }

    private synchronized void leave() {
        workers--;
        notifyAll();
    }

    private synchronized void fail(Throwable cause) {
        failure = cause;
        notifyAll();
    }

    private double shareDone() {
        return runs.values().stream().mapToDouble(PointRun::progress).average().orElse(1);
    }

    private long framesCounted() {
        return runs.values().stream().mapToLong(run -> run.tally.frames()).sum();
    }
}
