package org.otfs.radio.internal.iq;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reused slots on their way from one producer to one consumer. No call waits or allocates, so a radio's thread can be
 * either side. The other side may park between {@link #enlist} and {@link #wake}.
 */
public final class SlotRing<T> {
    private final List<T> slots;
    private final AtomicLong published = new AtomicLong();
    private final AtomicLong released = new AtomicLong();
    private volatile @Nullable Thread waiter;

    public SlotRing(int capacity, Supplier<T> newSlot) {
        slots = Stream.generate(newSlot).limit(capacity).toList();
    }

    public int capacity() {
        return slots.size();
    }

    /** Returns the number of slots published and not yet released. */
    public int size() {
        return (int) (published.get() - released.get());
    }

    public boolean isFull() {
        return size() == slots.size();
    }

    /** Returns the producer's slot, the same one until it is published. The ring must not be full. */
    public T toFill() {
        return slots.get((int) (published.get() % slots.size()));
    }

    public void publish() {
        published.incrementAndGet();
    }

    /** Returns the consumer's slot, the same one until it is released. The ring must not be empty. */
    public T oldest() {
        return slots.get((int) (released.get() % slots.size()));
    }

    public void release() {
        released.incrementAndGet();
    }

    /** Shows the oldest slot to {@code reader} and releases it, if there is one. */
    public void take(Consumer<T> reader) {
        if (size() > 0) {
            try {
                reader.accept(oldest());
            } finally {
                release();
            }
        }
    }

    /** Makes the calling thread the one that {@link #wake} wakes. Call it before testing what to wait for. */
    public void enlist() {
        waiter = Thread.currentThread();
    }

    public void wake() {
        LockSupport.unpark(waiter);
    }
}
