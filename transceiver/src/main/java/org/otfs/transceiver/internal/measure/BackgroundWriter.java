package org.otfs.transceiver.internal.measure;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.internal.iq.SlotRing;
import org.otfs.transceiver.internal.text.UserText;
import org.slf4j.LoggerFactory;

/**
 * Fills a file on a thread of its own, from reusable entries. A live radio never waits for it: with no entry free, the
 * frame is left out and counted. A recording waits, and loses nothing.
 */
final class BackgroundWriter<E> implements Closeable {
    private static final long IDLE_MILLIS = 20;
    private static final long STUCK_MILLIS = 5000;

    /** Where the entries go. Only the writer's thread calls it. */
    interface EntrySink<E> extends Closeable {
        void write(E entry) throws IOException;

        /** Is called whenever no entry waits. */
        default void flush() throws IOException {}

        @Override
        default void close() throws IOException {}
    }

    private final String name;
    private final EntrySink<E> sink;
    private final boolean live;
    private final SlotRing<E> ring;
    private final Thread thread = new Thread(this::run, "otfs-writer");
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong skipped = new AtomicLong();
    private volatile boolean closing;
    private volatile @Nullable IOException failure;

    BackgroundWriter(String name, EntrySink<E> sink, Supplier<E> newEntry, int entries, boolean live) {
        this.name = name;
        this.sink = sink;
        this.live = live;
        ring = new SlotRing<>(entries, newEntry);
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns an entry to fill and {@link #publish}, or null if this frame must be left out. */
    @Nullable
    E claim() throws InterruptedIOException {
        ring.enlist();
        while (ring.isFull() && !live && thread.isAlive()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(IDLE_MILLIS));
            if (Thread.interrupted()) {
                throw interrupted();
            }
        }
        if (ring.isFull()) {
            skipped.incrementAndGet();
            return null;
        }
        return ring.toFill();
    }

    void publish() {
        ring.publish();
    }

    String name() {
        return name;
    }

    long writtenFrames() {
        return written.get();
    }

    long skippedFrames() {
        return skipped.get();
    }

    /** Waits for the last rows, as long as they keep going out. */
    void finish() throws InterruptedIOException {
        if (closing) {
            return;
        }
        closing = true;
        try {
            for (long before = -1; thread.isAlive() && (!live || written.get() != before); ) {
                before = written.get();
                thread.join(STUCK_MILLIS);
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
        if (thread.isAlive()) {
            failure = UserText.about(name(), "takes no more data, so its last rows are missing");
        }
    }

    /** Throws if the file could not be written. That comes last, so that a full disk does not end the reception. */
    @Override
    public void close() throws IOException {
        finish();
        IOException cause = failure;
        if (cause != null) {
            throw cause;
        }
    }

    private void run() {
        try (sink) {
            for (boolean last = false; !last; ) {
                last = closing;
                while (ring.size() > 0) {
                    sink.write(ring.oldest());
                    written.incrementAndGet();
                    ring.release();
                    ring.wake();
                }
                sink.flush();
                // Waking for each frame would cost the radio's thread a system call.
                Thread.sleep(last ? 0 : IDLE_MILLIS);
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            IOException cause = UserText.cannot("write", name(), e);
            failure = cause;
            if (live && !closing) {
                LoggerFactory.getLogger(BackgroundWriter.class).warn("{}; the radio goes on", cause.getMessage());
            }
        }
    }

    private InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted while writing " + name());
    }
}
