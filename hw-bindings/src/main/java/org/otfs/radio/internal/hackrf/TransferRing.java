package org.otfs.radio.internal.hackrf;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Whole transfers on their way between the USB thread and one of ours. Only our side ever waits. */
final class TransferRing {
    static final int TRANSFER_BYTES = 262_144;
    static final int TRANSFER_SAMPLES = TRANSFER_BYTES / 2;

    /** One transfer's samples. */
    static final class Slot {
        final byte[] bytes = new byte[TRANSFER_BYTES];
        final ByteBuffer wire = ByteBuffer.wrap(bytes);
        int samples;
        long gapBefore;
    }

    private final Slot[] slots;
    private final AtomicLong published = new AtomicLong();
    private final AtomicLong released = new AtomicLong();
    private volatile @Nullable Thread waiter;

    TransferRing(int capacity) {
        slots = new Slot[capacity];
        for (int i = 0; i < capacity; i++) {
            slots[i] = new Slot();
        }
    }

    int size() {
        return (int) (published.get() - released.get());
    }

    boolean isFull() {
        return size() == slots.length;
    }

    /** Returns the slot to fill; the ring must not be full. */
    Slot toFill() {
        return slots[(int) (published.get() % slots.length)];
    }

    void publish() {
        published.incrementAndGet();
    }

    /** Returns the oldest published slot; the ring must not be empty. */
    Slot oldest() {
        return slots[(int) (released.get() % slots.length)];
    }

    void release() {
        released.incrementAndGet();
    }

    /** Makes the calling thread the one that {@link #wake} wakes. Call it before testing what to wait for. */
    void enlist() {
        waiter = Thread.currentThread();
    }

    void wake() {
        LockSupport.unpark(waiter);
    }
}
