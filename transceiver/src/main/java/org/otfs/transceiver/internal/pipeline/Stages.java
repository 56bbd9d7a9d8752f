package org.otfs.transceiver.internal.pipeline;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The threads of one pipeline. The first to throw stops the others, and its failure is the pipeline's. */
final class Stages {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** What one thread does, from start to end. */
    interface StageBody {
        void run() throws IOException, InterruptedException;
    }

    private final String pipeline;
    private final List<Runner> runners = new CopyOnWriteArrayList<>();
    private final List<Runnable> aborts = new CopyOnWriteArrayList<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean aborted;

    Stages(String pipeline) {
        this.pipeline = pipeline;
    }

    void add(String stage, StageBody body) {
        runners.add(new Runner(stage, body));
    }

    void onAbort(Runnable action) {
        aborts.add(action);
    }

    void start() {
        runners.forEach(runner -> runner.thread.start());
    }

    /** Records a failure and lets the stages finish what they hold. */
    void fail(Throwable cause) {
        failure.compareAndSet(null, cause);
    }

    void abort() {
        aborted = true;
        aborts.forEach(Runnable::run);
    }

    boolean isAborted() {
        return aborted;
    }

    /** Waits for the threads, and throws what the first to fail threw. One stuck in I/O cannot hide another's failure. */
    boolean await(long millis) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        boolean ended = true;
        for (Runner runner : runners) {
            TimeUnit.NANOSECONDS.timedJoin(runner.thread, deadline - System.nanoTime());
            ended &= !runner.thread.isAlive();
        }
        if (!ended && !aborted) {
            return false;
        }
        Throwable cause = failure.get();
        if (cause instanceof IOException e) {
            throw e;
        } else if (cause instanceof RuntimeException e) {
            throw e;
        } else if (cause instanceof Error e) {
            throw e;
        } else if (cause != null) {
            throw new IOException("the " + pipeline + " pipeline was interrupted", cause);
        }
        return true;
    }

    List<Thread> threads() {
        return runners.stream().map(runner -> runner.thread).toList();
    }

    List<StageTime> times() {
        Map<String, StageTime> byStage = new LinkedHashMap<>();
        for (Runner runner : runners) {
            byStage.merge(
                    runner.stage,
                    new StageTime(runner.stage, 1, runner.cpuNanos()),
                    (a, b) -> new StageTime(a.name(), a.threads() + 1, a.cpuNanos() + b.cpuNanos()));
        }
        return List.copyOf(byStage.values());
    }

    private final class Runner {
        final String stage;
        final Thread thread;
        private volatile long finalCpuNanos;

        Runner(String stage, StageBody body) {
            this.stage = stage;
            thread = new Thread(() -> run(body), "otfs-" + pipeline + "-" + stage + "-" + runners.size());
            thread.setDaemon(true);
        }

        @SuppressWarnings("deprecation") // Thread.threadId needs Java 19.
        long cpuNanos() {
            return Math.max(THREADS.getThreadCpuTime(thread.getId()), finalCpuNanos);
        }

        private void run(StageBody body) {
            try {
                body.run();
            } catch (IOException | InterruptedException | RuntimeException | Error e) {
                // Closing the radio under a stage that was told to stop makes it throw, which is no news.
                if (!aborted) {
                    fail(e);
                    abort();
                }
            } finally {
                finalCpuNanos = THREADS.getCurrentThreadCpuTime();
            }
        }
    }
}
