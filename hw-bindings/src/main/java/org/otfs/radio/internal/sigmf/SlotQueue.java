package org.otfs.radio.internal.sigmf;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A ring of reused slots from one producer to one consumer. Neither ever waits or allocates. */
final class SlotQueue<T> {
    private final List<T> slots;
    private final AtomicLong published = new AtomicLong();
    private final AtomicLong released = new AtomicLong();

    SlotQueue(int capacity, Supplier<T> newSlot) {
        slots = Stream.generate(newSlot).limit(capacity).toList();
    }

    int capacity() {
        return slots.size();
    }

    /** Returns the number of slots published and not yet released. */
    int size() {
        return (int) (published.get() - released.get());
    }

    /** Returns the slot for the producer to fill. The queue must not be full. */
    T next() {
        return slots.get((int) (published.get() % slots.size()));
    }

    void publish() {
        published.incrementAndGet();
    }

    /** Returns the slot for the consumer to read. The queue must not be empty. */
    T oldest() {
        return slots.get((int) (released.get() % slots.size()));
    }

    void release() {
        released.incrementAndGet();
    }
}
