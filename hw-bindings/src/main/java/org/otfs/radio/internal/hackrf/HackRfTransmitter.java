package org.otfs.radio.internal.hackrf;

import static org.otfs.radio.internal.hackrf.TransferSlot.TRANSFER_SAMPLES;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.hardware.StreamShape;
import org.otfs.radio.internal.hardware.TransmitPath;
import org.otfs.radio.internal.hardware.Watchdog;
import org.otfs.radio.internal.hardware.WireFormat;
import org.otfs.radio.internal.iq.SlotRing;

/** Converts samples into a ring of whole transfers, from which the USB thread copies. */
final class HackRfTransmitter implements TransmitPath {
    private static final int TRANSFERS_IN_FLIGHT = 4;
    private static final int RING_TRANSFERS = 16;

    /** Starting takes four transfers at once, so a burst is keyed only with as many again in hand, or at its end. */
    private static final int TRANSFERS_BEFORE_KEYING = 2 * TRANSFERS_IN_FLIGHT;

    private static final long WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final byte[] SILENCE = new byte[TransferSlot.TRANSFER_BYTES];

    private final HackRfDevice device;
    private final HackRfPlan plan;
    private final SlotRing<TransferSlot> ring = new SlotRing<>(RING_TRANSFERS, TransferSlot::new);
    private final TransferGuard callback;
    private final LibHackRf.FlushCallback flushCallback;
    private final AtomicLong underruns = new AtomicLong();
    private final AtomicLong transfersAsked = new AtomicLong();
    private volatile boolean muted;
    private volatile boolean ending;
    private volatile boolean drained;
    private volatile boolean flushed;

    // The callback's own state.
    private boolean starved;
    private int trailingTransfers;

    // The writer's own state.
    private @Nullable Watchdog watchdog;
    private boolean keyed;
    private int samplesFilled;
    private long transfersFilled;

    HackRfTransmitter(HackRfDevice device, HackRfPlan plan, UnaryOperator<TransferGuard.Handler> wrapper) {
        this.device = device;
        this.plan = plan;
        callback = device.keep(new TransferGuard(wrapper.apply(this::onTransfer)));
        flushCallback = device.keep((context, success) -> onFlushed(success != 0));
    }

    @Override
    public StreamShape shape() {
        return plan.shape();
    }

    @Override
    public void begin(Watchdog burstWatchdog) {
        watchdog = burstWatchdog;
        starved = false;
        trailingTransfers = 0;
        ending = false;
        drained = false;
        flushed = false;
        muted = !device.isModern();
        samplesFilled = plan.shape().leadInSamples();
        WireFormat.CS8.silence(ring.toFill().wire, 0, samplesFilled);
    }

    @Override
    public void write(SampleBlock block) throws IOException {
        int written = 0;
        while (written < block.count()) {
            ring.enlist();
            while (ring.isFull()) {
                awaitTransfer();
            }
            int count = Math.min(block.count() - written, TRANSFER_SAMPLES - samplesFilled);
            WireFormat.CS8.encode(block, 0, written, ring.toFill().wire, samplesFilled, count);
            written += count;
            samplesFilled += count;
            if (samplesFilled == TRANSFER_SAMPLES) {
                publish();
                superviseBurst();
            }
        }
    }

    @Override
    public void flush() throws IOException {
        if (samplesFilled > 0) {
            WireFormat.CS8.silence(ring.toFill().wire, samplesFilled, TRANSFER_SAMPLES - samplesFilled);
            publish();
        }
        ending = true;
        ring.enlist();
        if (!keyed) {
            key();
        }
        while (!flushed) {
            awaitTransfer();
        }
        // The library also flushes a stream that a failing callback has ended.
        callback.rethrow(device.name());
        Objects.requireNonNull(watchdog).progressed();
    }

    @Override
    public void stop() throws IOException {
        if (keyed) {
            keyed = false;
            device.stopTransmitting();
        }
    }

    @Override
    public long underruns() {
        return underruns.get();
    }

    private void publish() {
        ring.publish();
        samplesFilled = 0;
        transfersFilled++;
    }

    private void superviseBurst() throws IOException {
        if (keyed) {
            checkAlive();
            if (transfersFilled % TRANSFERS_BEFORE_KEYING == 0) {
                underruns.addAndGet(device.takeShortfalls());
            }
        } else if (ring.size() >= TRANSFERS_BEFORE_KEYING) {
            key();
        }
    }

    private void key() throws IOException {
        keyed = true;
        transfersAsked.set(0);
        device.startTransmitting(plan, callback, flushCallback);
        if (muted) {
            // An old library first sends whatever its buffers last held. The power stays down until they have gone.
            while (transfersAsked.get() <= TRANSFERS_IN_FLIGHT) {
                awaitTransfer();
            }
            device.setPower(plan);
            muted = false;
        }
    }

    private void awaitTransfer() throws IOException {
        Watchdog guard = Objects.requireNonNull(watchdog);
        guard.checkCancelled();
        checkAlive();
        long before = transfersAsked.get();
        long startNanos = System.nanoTime();
        LockSupport.parkNanos(WAIT_NANOS);
        if (transfersAsked.get() != before || flushed) {
            guard.progressed();
        } else {
            guard.waitedSince(startNanos);
        }
    }

    private void checkAlive() throws IOException {
        try {
            device.checkStreaming("transmitting");
        } catch (IOException stopped) {
            callback.rethrow(device.name());
            // A burst's normal end looks the same as an unplug. Only the flush tells them apart.
            if (!drained) {
                throw stopped;
            }
        }
    }

    private boolean onTransfer(TransferGuard.Transfer transfer) {
        // Read before the ring: the writer publishes its last transfer and then sets this.
        boolean last = ending;
        if (muted) {
            transfer.fillFrom(SILENCE);
        } else if (ring.size() > 0) {
            transfer.fillFrom(ring.oldest().bytes);
            ring.release();
            starved = false;
        } else if (!last) {
            transfer.fillFrom(SILENCE);
            underruns.addAndGet(starved ? 0 : 1);
            starved = true;
        } else if (device.isModern()) {
            drained = true;
            return false;
        } else {
            // With no flush to ask for, silence pushes the burst through the transfers in flight and the device.
            transfer.fillFrom(SILENCE);
            trailingTransfers++;
            flushed = trailingTransfers > TRANSFERS_IN_FLIGHT;
        }
        transfersAsked.incrementAndGet();
        ring.wake();
        return true;
    }

    private void onFlushed(boolean success) {
        flushed = success;
        ring.wake();
    }
}
