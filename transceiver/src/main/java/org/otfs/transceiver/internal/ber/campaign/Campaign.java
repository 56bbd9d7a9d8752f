package org.otfs.transceiver.internal.ber.campaign;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.ber.trial.FrameCount;
import org.otfs.transceiver.internal.ber.trial.FrameTrial;
import org.otfs.transceiver.internal.ber.trial.TrialDump;

/** Simulates the frames that a list of points still lacks. The points take turns, so an early end leaves them level. */
public final class Campaign {
    /** As the length of a turn, it has all threads finish one point after the other. */
    public static final long TO_THE_END = Long.MAX_VALUE;

    private static final long WATCH_MILLIS = 100;
    private static final double HEAP_SHARE = 0.6;

    /** Is told of the progress several times a second, and says whether to go on. */
    public interface Watcher {
        boolean proceed(double shareDone, long frames);
    }

    /** A frame that a thread is at work on. */
    private record Started(PointRun run, long frame) {}

    private final Journal journal;
    private final @Nullable TrialDump dump;

    /** The frames that the dump waits for, oldest first. */
    private final Deque<Started> toDump = new ArrayDeque<>();

    private final List<Point> points;
    private final Map<String, PointRun> runs = new LinkedHashMap<>();
    private int workers;
    private boolean ended;
    private @Nullable Throwable failure;

    /** With a dump, every frame is simulated, stored or not, and saved in the order in which it was started. */
    public Campaign(List<Point> points, Journal journal, Shard shard, @Nullable TrialDump dump) throws IOException {
        this.journal = journal;
        this.dump = dump;
        this.points = List.copyOf(points);
        for (Point point : points) {
            if (!runs.containsKey(point.command())) {
                runs.put(point.command(), new PointRun(point, dump == null ? journal : Journal.none(), shard));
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
        for (Optional<PointRun> turn = nextTurn(turnNanos); turn.isPresent(); turn = nextTurn(turnNanos)) {
            if (trial == null || !turn.get().equals(previous)) {
                trial = FrameTrial.of(turn.get().point.scenario());
            }
            takeTurn(turn.get(), trial, turnNanos);
            previous = turn.get();
        }
    }

    private void takeTurn(PointRun run, FrameTrial trial, long turnNanos) throws IOException, InterruptedException {
        if (dump != null) {
            trial.keepFrames();
        }
        long start = System.nanoTime();
        for (OptionalLong frame = startFrame(run); frame.isPresent(); frame = startFrame(run)) {
            FrameCount count = trial.run(run.point.seed(), frame.getAsLong());
            if (dump == null) {
                finishFrame(run, frame.getAsLong(), count);
            } else {
                dumpAndFinish(dump, new Started(run, frame.getAsLong()), trial, count);
            }
            if (System.nanoTime() - start > turnNanos) {
                return;
            }
        }
    }

    private synchronized Optional<PointRun> nextTurn(long turnNanos) throws InterruptedException {
        while (!ended
                && runs.values().stream().noneMatch(PointRun::hasFrameToStart)
                && runs.values().stream().anyMatch(PointRun::isHeldUp)) {
            wait();
        }
        Stream<PointRun> open = runs.values().stream().filter(run -> !ended && run.hasFrameToStart());
        return turnNanos == TO_THE_END
                ? open.findFirst()
                : open.min(Comparator.comparingDouble(PointRun::progressStarted));
    }

    private synchronized OptionalLong startFrame(PointRun run) throws IOException {
        if (ended || !run.hasFrameToStart()) {
            return OptionalLong.empty();
        }
        long frame = run.startFrame();
        if (dump != null) {
            toDump.add(new Started(run, frame));
        }
        return OptionalLong.of(frame);
    }

    /** Waits for the earlier frames, so that the dump holds just those that the result counts. */
    private synchronized void dumpAndFinish(TrialDump file, Started started, FrameTrial trial, FrameCount count)
            throws IOException, InterruptedException {
        while (!ended && !started.equals(toDump.peek())) {
            wait();
        }
        if (!ended && !started.run.isDone()) {
            file.add(points.indexOf(started.run.point), started.frame, trial, count);
        }
        finishFrame(started.run, started.frame, count);
        toDump.remove(started);
        notifyAll();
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
