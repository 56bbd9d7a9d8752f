package org.otfs.radio;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A job on a thread of its own. */
public final class Background {
    private final FutureTask<Throwable> task;

    public Background(ThrowingCallable job) {
        task = new FutureTask<>(() -> Assertions.catchThrowable(job));
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the job, and returns what it threw or null. */
    public Throwable thrown() throws InterruptedException, ExecutionException {
        return task.get();
    }
}
