package org.otfs.radio.internal.hardware;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;

/** Ends a wait on a stream that has gone silent, or whose radio another thread is closing. */
public final class Watchdog {
    private static final long LIMIT_SECONDS = 2;

    /** One wait counts for no more than this, so that a pause of the whole process is not taken for silence. */
    private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final String radio;
    private final String symptom;
    private long silentNanos;
    private volatile boolean cancelled;

    Watchdog(String radio, String symptom) {
        this.radio = radio;
        this.symptom = symptom;
    }

    /** Notes that samples moved. */
    public void progressed() {
        silentNanos = 0;
    }

    /** Notes a wait, begun at that {@link System#nanoTime}, in which nothing moved. */
    public void waitedSince(long startNanos) throws IOException {
        checkCancelled();
        silentNanos += Math.min(System.nanoTime() - startNanos, LONGEST_WAIT_NANOS);
        if (silentNanos > TimeUnit.SECONDS.toNanos(LIMIT_SECONDS)) {
            throw new IOException(radio + " " + symptom + " for " + LIMIT_SECONDS + " s: is it unplugged?");
        }
    }

    /** Throws if the radio is being closed or the thread is interrupted. */
    public void checkCancelled() throws IOException {
        if (cancelled) {
            throw new IOException(radio + " is closed");
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted while waiting for " + radio);
        }
    }

    void cancel() {
        cancelled = true;
    }
}
