package org.otfs.radio.internal.hackrf;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.hardware.ReceivePath;
import org.otfs.radio.internal.hardware.StreamShape;
import org.otfs.radio.internal.hardware.WireFormat;
import org.otfs.radio.internal.iq.SlotRing;

/** Copies transfers into a ring on the USB thread, and converts them on the reader's. */
final class HackRfReceiver implements ReceivePath {
    /** One second at 8 MS/s, 0.4 s at 20. */
    private static final int RING_TRANSFERS = 64;

    /** Each look at the device's own overrun count is a USB request. */
    private static final int TRANSFERS_PER_SHORTFALL_CHECK = 8;

    private static final long WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final HackRfDevice device;
    private final HackRfPlan plan;
    private final SlotRing<TransferSlot> ring = new SlotRing<>(RING_TRANSFERS, TransferSlot::new);
    private final TransferGuard callback;

    /** Samples that found the ring full. Only the USB thread touches it. */
    private long dropped;

    private int samplesTaken;
    private long transfersTaken;
    private boolean running;

    HackRfReceiver(HackRfDevice device, HackRfPlan plan, UnaryOperator<TransferGuard.Handler> wrapper) {
        this.device = device;
        this.plan = plan;
        callback = device.keep(new TransferGuard(wrapper.apply(this::onTransfer)));
    }

    @Override
    public StreamShape shape() {
        return plan.shape();
    }

    @Override
    public void start() throws IOException {
        device.startReceiving(plan, callback);
        running = true;
    }

    @Override
    public boolean hasQueued() {
        return ring.size() > 0;
    }

    @Override
    public void read(SampleBlock block) throws IOException {
        ring.enlist();
        if (!hasQueued()) {
            LockSupport.parkNanos(WAIT_NANOS);
        }
        if (!hasQueued()) {
            checkAlive();
            return;
        }
        TransferSlot slot = ring.oldest();
        if (samplesTaken == 0) {
            block.setGapBefore(deviceOverran() ? SampleBlock.UNKNOWN_GAP : slot.gapBefore);
        }
        int count = Math.min(block.capacity(), slot.samples - samplesTaken);
        WireFormat.CS8.decode(slot.wire, samplesTaken, block, 0, 0, count);
        block.setCount(count);
        samplesTaken += count;
        if (samplesTaken == slot.samples) {
            samplesTaken = 0;
            ring.release();
        }
    }

    @Override
    public void stop() throws IOException {
        running = false;
        device.stopReceiving();
    }

    private void checkAlive() throws IOException {
        try {
            device.checkStreaming("receiving");
        } catch (IOException stopped) {
            callback.rethrow(device.name());
            throw stopped;
        }
    }

    private boolean deviceOverran() {
        transfersTaken++;
        return running && transfersTaken % TRANSFERS_PER_SHORTFALL_CHECK == 0 && device.takeShortfalls() > 0;
    }

    private boolean onTransfer(TransferGuard.Transfer transfer) {
        if (ring.isFull()) {
            dropped += transfer.validBytes() / 2;
            return true;
        }
        TransferSlot slot = ring.toFill();
        slot.samples = transfer.copyTo(slot.bytes) / 2;
        slot.gapBefore = dropped;
        dropped = 0;
        ring.publish();
        ring.wake();
        return true;
    }
}
