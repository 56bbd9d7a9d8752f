package org.otfs.transceiver.internal.pipeline;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A chain of threads that runs once. Any thread may call its methods. It does not own its radio. */
public abstract sealed class Pipeline implements Closeable permits ReceivePipeline, TransmitPipeline {
    private static final long POLL_MILLIS = 200;

    final Stages stages;
    private volatile boolean stopping;

    Pipeline(String name) {
        stages = new Stages(name);
    }

    /** Starts the threads. Call {@link WarmUp} first if the radio is live. */
    public final void start() {
        stages.start();
    }

    /** Takes no more input, and finishes what is under way. Returns at once. */
    public final void stop() {
        stopping = true;
    }

    /** Waits for the end and tells whether it came in time. Throws what a stage threw. */
    public final boolean await(long millis) throws IOException, InterruptedException {
        return stages.await(millis);
    }

    /** Waits for the end. Throws what a stage threw. */
    public final void await() throws IOException, InterruptedException {
        boolean ended = false;
        while (!ended) {
            ended = await(POLL_MILLIS);
        }
    }

    /** Returns the processor time of each stage, in the signal's order. */
    public final List<StageTime> stageTimes() {
        return stages.times();
    }

    public final List<Thread> threads() {
        return stages.threads();
    }

    /** Abandons whatever is under way. A stage that waits for the radio ends when the radio is closed. */
    @Override
    public final void close() {
        stages.abort();
    }

    final boolean takesInput() {
        return !stopping && !stages.isAborted();
    }
}
