package org.otfs.transceiver.internal.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;

/** Sleeps for the producer and for workers alike. The Disruptor's blocking strategy spins on the latter. */
final class SleepingWaits implements WaitStrategy {
    private final Object published = new Object();
    private final Object worked = new Object();

    @Override
    @SuppressWarnings("ReferenceEquality") // A barrier with no stage before it depends on the cursor itself.
    public long waitFor(long sequence, Sequence cursor, Sequence dependent, SequenceBarrier barrier)
            throws AlertException, InterruptedException {
        if (dependent.get() < sequence) {
            Object signal = dependent == cursor ? published : worked;
            synchronized (signal) {
                while (dependent.get() < sequence) {
                    barrier.checkAlert();
                    signal.wait();
                }
            }
        }
        return dependent.get();
    }

    @Override
    public void signalAllWhenBlocking() {
        synchronized (published) {
            published.notifyAll();
        }
    }

    void signalWorked() {
        synchronized (worked) {
            worked.notifyAll();
        }
    }
}
