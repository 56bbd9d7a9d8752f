package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.hardware.ReceivePath;
import org.otfs.radio.internal.hardware.StreamShape;

/** Reads one MTU at a time, however short the driver's answers, and turns overflows into gaps. */
final class SoapyReceiver implements ReceivePath {
    private static final long START_LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(150);
    private static final int START_TRIES = 3;

    /** A block is handed over after this long even if it has room left. */
    private static final long FILL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private static final long NO_TIME = Long.MIN_VALUE;

    private final SoapyDevice device;
    private final SoapyStream stream;
    private final StreamShape shape;

    private LossDetector lossDetector = LossDetector.NONE;
    private int samplesHeld;
    private int samplesTaken;
    private long gapBeforeHeld;
    private long expectedNanos = NO_TIME;
    private boolean samplesLost;
    private long lostDatagrams;
    private int startTriesLeft;
    private boolean running;

    SoapyReceiver(SoapyDevice device, SoapyStream stream, StreamShape shape) {
        this.device = device;
        this.stream = stream;
        this.shape = shape;
    }

    @Override
    public StreamShape shape() {
        return shape;
    }

    @Override
    public void start() throws IOException {
        expectedNanos = NO_TIME;
        lossDetector = device.board.lossDetector(stream, shape.sampleRateHz());
        lostDatagrams = device.library.log.lostDatagrams();
        if (stream.needsTimedStart()) {
            startTriesLeft = START_TRIES;
            startOnTime();
        } else {
            stream.activate(0, 0);
        }
        running = true;
    }

    @Override
    public boolean hasQueued() {
        return samplesTaken < samplesHeld;
    }

    @Override
    public void read(SampleBlock block) throws IOException {
        long startNanos = System.nanoTime();
        // Reading a stopped SoapyHackRF would start it.
        while (hasQueued() || (running && fetch())) {
            if (gapBeforeHeld != 0) {
                if (block.count() > 0) {
                    return;
                }
                block.setGapBefore(gapBeforeHeld);
                gapBeforeHeld = 0;
            }
            int count = Math.min(block.capacity() - block.count(), samplesHeld - samplesTaken);
            for (int channel = 0; channel < shape.channels(); channel++) {
                stream.format().decode(stream.wire(channel), samplesTaken, block, channel, block.count(), count);
            }
            samplesTaken += count;
            block.setCount(block.count() + count);
            if (block.count() == block.capacity() || System.nanoTime() - startNanos > FILL_NANOS) {
                return;
            }
        }
    }

    @Override
    public void stop() throws IOException {
        running = false;
        stream.deactivate();
    }

    private void startOnTime() throws IOException {
        long leadNanos = START_LEAD_NANOS << (START_TRIES - startTriesLeft);
        startTriesLeft--;
        stream.activate(SoapyApi.HAS_TIME, device.timeNanos() + leadNanos);
    }

    /** Asks the driver once, and tells whether samples came. */
    private boolean fetch() throws IOException {
        int result = stream.read();
        if (result > 0) {
            hold(result);
            return true;
        }
        if (result == SoapyApi.OVERFLOW || result == SoapyApi.CORRUPTION) {
            samplesLost = true;
        } else if (result == 0 || result == SoapyApi.TIMEOUT) {
            LockSupport.parkNanos(SoapyStream.IDLE_NANOS);
        } else if (startTriesLeft > 0 && (result == SoapyApi.STREAM_ERROR || result == SoapyApi.TIME_ERROR)) {
            // The start time had passed. SoapyUHD reports that as a plain stream error.
            stream.deactivate();
            startOnTime();
        } else {
            throw stream.failure(result);
        }
        return false;
    }

    private void hold(int samples) {
        samplesHeld = samples;
        samplesTaken = 0;
        startTriesLeft = 0;
        long timeNanos = stream.flagged(SoapyApi.HAS_TIME) ? stream.timeNanos() : NO_TIME;
        long datagrams = device.library.log.lostDatagrams();
        long skipped = samplesSkippedUntil(timeNanos);
        if (lossDetector.findsLoss(samples, skipped) || samplesLost || datagrams != lostDatagrams) {
            gapBeforeHeld = skipped > 0 ? skipped : SampleBlock.UNKNOWN_GAP;
        }
        samplesLost = false;
        lostDatagrams = datagrams;
        expectedNanos = timeNanos == NO_TIME ? NO_TIME : timeNanos + Math.round(samples * 1e9 / shape.sampleRateHz());
    }

    private long samplesSkippedUntil(long timeNanos) {
        if (timeNanos == NO_TIME || expectedNanos == NO_TIME) {
            return 0;
        }
        return Math.round((double) (timeNanos - expectedNanos) * shape.sampleRateHz() / 1e9);
    }
}
