package org.otfs.transceiver.internal.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A Disruptor ring with one producer, any number of workers, and a last stage that sees the slots in order.
 *
 * <p>A worker takes the next slot that no other has taken, so a slow one holds up the others only when the ring is full.
 */
final class OrderedRing<T> {
    interface SlotHandler<T> {
        void handle(T slot) throws IOException;
    }

    private final SleepingWaits waits = new SleepingWaits();
    private final RingBuffer<T> ring;
    private final Sequence[] worked;
    private final Sequence consumed = new Sequence();
    private final AtomicLong nextToWork = new AtomicLong();
    private final SequenceBarrier forWorkers;
    private final SequenceBarrier forConsumer;
    private final int slotsPerWaking;
    private final Object freed = new Object();
    private volatile long endMarker = Long.MAX_VALUE;
    private long claimed;

    /** Makes every slot. Their number must be a power of two. */
    OrderedRing(Supplier<T> newSlot, int slots, int workers) {
        ring = RingBuffer.createSingleProducer(newSlot::get, slots, waits);
        // Workers need a full ring, to go on past a slow slot.
        slotsPerWaking = Math.max(1, slots / (workers == 0 ? 2 : 8));
        worked = new Sequence[workers];
        Arrays.setAll(worked, worker -> new Sequence());
        forWorkers = ring.newBarrier();
        forConsumer = ring.newBarrier(worked);
        ring.addGatingSequences(consumed);
    }

    /** Returns the largest power of two that is at most {@code wanted}, or the least that reaches {@code fewest}. */
    static int slots(double wanted, int fewest) {
        return Math.max(Integer.highestOneBit((int) wanted), Integer.highestOneBit(2 * fewest - 1));
    }

    /** Returns the share of the slots that are in use. */
    double fill() {
        return (double) (ring.getCursor() - consumed.get()) / ring.getBufferSize();
    }

    boolean hasRoom() {
        return ring.hasAvailableCapacity(1);
    }

    /** Waits for a slot to fill. Returns null if the ring was aborted. */
    @Nullable
    T claim() throws InterruptedException {
        if (!hasRoom()) {
            synchronized (freed) {
                while (!hasRoom() && !forConsumer.isAlerted()) {
                    freed.wait();
                }
            }
        }
        if (forConsumer.isAlerted()) {
            return null;
        }
        claimed = ring.next();
        return ring.get(claimed);
    }

    void publish() {
        ring.publish(claimed);
    }

    /** Publishes the claimed slot as the end, which no handler sees. */
    void publishEnd() {
        endMarker = claimed;
        publish();
    }

    void finish() throws InterruptedException {
        if (claim() != null) {
            publishEnd();
        }
    }

    /** Wakes every waiting thread, to return at once. */
    void abort() {
        forWorkers.alert();
        forConsumer.alert();
        waits.signalWorked();
        signalFreed();
    }

    /** Runs one worker to the end. */
    void work(int worker, SlotHandler<T> handler) throws IOException, InterruptedException {
        while (true) {
            long sequence = nextToWork.getAndIncrement();
            // Everything earlier is either done or another worker's.
            worked[worker].set(sequence - 1);
            waits.signalWorked();
            if (!awaitSlot(forWorkers, sequence)) {
                return;
            }
            if (sequence != endMarker) {
                handler.handle(ring.get(sequence));
            }
        }
    }

    /** Runs the last stage, and tells whether it reached the end rather than being aborted. */
    boolean consume(SlotHandler<T> handler) throws IOException, InterruptedException {
        for (long sequence = 0; awaitSlot(forConsumer, sequence); sequence++) {
            if (sequence == endMarker) {
                forWorkers.alert();
                return true;
            }
            handler.handle(ring.get(sequence));
            consumed.set(sequence);
            // Waking the producer for every slot would cost a context switch each.
            if (sequence % slotsPerWaking == 0) {
                signalFreed();
            }
        }
        return false;
    }

    private void signalFreed() {
        synchronized (freed) {
            freed.notifyAll();
        }
    }

    private static boolean awaitSlot(SequenceBarrier barrier, long sequence) throws InterruptedException {
        try {
            return barrier.waitFor(sequence) >= sequence;
        } catch (AlertException | TimeoutException e) {
            return false;
        }
    }
}
