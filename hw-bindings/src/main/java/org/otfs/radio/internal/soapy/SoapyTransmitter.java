package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.hardware.StreamShape;
import org.otfs.radio.internal.hardware.Transmitter;
import org.otfs.radio.internal.hardware.Watchdog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends bursts one MTU at a time, however little of each the driver takes, and waits until they have left. */
final class SoapyTransmitter implements Transmitter {
    private static final Logger LOG = LoggerFactory.getLogger(SoapyTransmitter.class);

    /** Silence that pushes a burst through the device's interpolators, and that carries the end-of-burst flag. */
    private static final int TAIL_SAMPLES = 512;

    /** Stopping a HackRF cancels four transfers and cuts off its own buffer. */
    private static final int HACKRF_TAIL_MTUS = 5;

    private static final long FIRST_START_LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long LONGEST_START_LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(800);

    /** How long after its calculated end a burst is taken to have left a device that does not say so. */
    private static final long END_MARGIN_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final SoapyDevice device;
    private final SoapyStream stream;
    private final StreamShape shape;
    private final AtomicLong underruns = new AtomicLong();

    private @Nullable Watchdog watchdog;
    private int samplesFilled;
    private long samplesSent;
    private long signalEnd;
    private boolean keyed;
    private boolean endSent;
    private boolean endSeen;
    private boolean reportsEvents = true;
    private boolean reportsEnd;
    private long startLeadNanos = FIRST_START_LEAD_NANOS;

    /** The {@link System#nanoTime} at which the samples sent so far will have left. */
    private long calculatedEndNanos;

    SoapyTransmitter(SoapyDevice device, SoapyStream stream, StreamShape shape) {
        this.device = device;
        this.stream = stream;
        this.shape = shape;
        reportsEnd = device.isB2xx();
    }

    @Override
    public StreamShape shape() {
        return shape;
    }

    @Override
    public void begin(Watchdog burstWatchdog) throws IOException {
        watchdog = burstWatchdog;
        samplesFilled = 0;
        samplesSent = 0;
        signalEnd = Long.MAX_VALUE;
        endSent = false;
        append(null, shape.leadInSamples());
    }

    @Override
    public void write(SampleBlock block) throws IOException {
        append(block, block.count());
        if (keyed) {
            takeEvents();
        }
    }

    @Override
    public void flush() throws IOException {
        if (device.isHackRf()) {
            flushHackRf();
            return;
        }
        append(null, TAIL_SAMPLES);
        takeEvents();
        endSeen = false;
        send(SoapyApi.END_BURST);
        endSent = true;
        while (!endSeen && (reportsEnd || System.nanoTime() - calculatedEndNanos < END_MARGIN_NANOS)) {
            long startNanos = System.nanoTime();
            if (!reportsEvents || !takeEvent(true)) {
                LockSupport.parkNanos(IDLE_NANOS);
            }
            if (!endSeen) {
                watchdog().waitedSince(startNanos);
            }
        }
    }

    @Override
    public void stop() throws IOException {
        if (!keyed) {
            return;
        }
        keyed = false;
        if (!endSent && !device.isHackRf()) {
            // Deactivating does nothing on a USRP. Only the end of a burst unkeys it, and that needs a sample.
            silence(0, 1);
            stream.write(0, 1, SoapyApi.END_BURST, 0);
        }
        stream.deactivate();
    }

    @Override
    public long underruns() {
        return underruns.get();
    }

    /** SoapyHackRF ignores END_BURST and sends only whole MTUs. Its underflow is the sign that its queue is empty. */
    private void flushHackRf() throws IOException {
        signalEnd = samplesSent + samplesFilled;
        append(null, Math.floorMod(-samplesFilled, stream.mtu()) + HACKRF_TAIL_MTUS * stream.mtu());
        send(0);
        stream.status(false);
        long startNanos = System.nanoTime();
        while (stream.status(true) != SoapyApi.UNDERFLOW) {
            watchdog().waitedSince(startNanos);
            startNanos = System.nanoTime();
        }
    }

    /** Appends a block's samples, or silence. A full buffer is sent only when more follows, so none ends up empty. */
    private void append(@Nullable SampleBlock block, int samples) throws IOException {
        int done = 0;
        while (done < samples) {
            if (samplesFilled == stream.capacity()) {
                send(0);
            }
            int count = Math.min(samples - done, stream.capacity() - samplesFilled);
            if (block == null) {
                silence(samplesFilled, count);
            } else {
                for (int channel = 0; channel < shape.channels(); channel++) {
                    stream.format().encode(block, channel, done, stream.wire(channel), samplesFilled, count);
                }
            }
            done += count;
            samplesFilled += count;
        }
    }

    /** A spare channel's buffer is never written, so it stays silent. */
    private void silence(int from, int count) {
        for (int channel = 0; channel < shape.channels(); channel++) {
            stream.format().silence(stream.wire(channel), from, count);
        }
    }

    /** Sends the buffer. A start time goes with the first piece alone; END_BURST stays until the last is taken. */
    private void send(int endFlag) throws IOException {
        boolean first = !keyed;
        boolean timed = first && key();
        long startTimeNanos = timed ? device.timeNanos() + startLeadNanos : 0;
        int sent = 0;
        while (sent < samplesFilled) {
            watchdog().checkCancelled();
            long startNanos = System.nanoTime();
            int flags = endFlag | (timed && sent == 0 ? SoapyApi.HAS_TIME : 0);
            int result = stream.write(sent, samplesFilled - sent, flags, startTimeNanos);
            if (result > 0) {
                if (device.isHackRf() && samplesSent > 0 && samplesSent < signalEnd) {
                    // Its underflow is a mere flag, which means a hole only between two pieces of signal.
                    takeEvents();
                }
                sent += result;
                samplesSent += result;
                watchdog().progressed();
            } else if (result == 0 || result == SoapyApi.TIMEOUT || result == SoapyApi.UNDERFLOW) {
                underruns.addAndGet(result == SoapyApi.UNDERFLOW ? 1 : 0);
                LockSupport.parkNanos(IDLE_NANOS);
                watchdog().waitedSince(startNanos);
            } else {
                throw stream.failure(result);
            }
        }
        long now = System.nanoTime();
        if (first || calculatedEndNanos - now < 0) {
            calculatedEndNanos = now + (timed ? startLeadNanos : 0);
        }
        calculatedEndNanos += Math.round(sent * 1e9 / shape.sampleRateHz());
        samplesFilled = 0;
    }

    /** Starts the stream, and tells whether the burst needs a start time. */
    private boolean key() throws IOException {
        keyed = true;
        stream.activate(0, 0);
        if (device.isHackRf()) {
            // It starts on an empty queue and flags that as an underflow.
            stream.status(false);
        }
        return stream.needsTimedStart();
    }

    private void takeEvents() throws IOException {
        boolean more = keyed && reportsEvents;
        while (more) {
            watchdog().checkCancelled();
            more = takeEvent(false);
        }
    }

    /** Takes one event, and tells whether there was one. */
    private boolean takeEvent(boolean wait) throws IOException {
        int code = stream.status(wait);
        switch (code) {
            case 0 -> {
                boolean ended = stream.flagged(SoapyApi.END_BURST);
                endSeen |= ended;
                reportsEnd |= ended;
                return ended;
            }
            case SoapyApi.TIMEOUT -> {
                return false;
            }
            case SoapyApi.NOT_SUPPORTED -> {
                reportsEvents = false;
                reportsEnd = false;
                return false;
            }
            case SoapyApi.UNDERFLOW, SoapyApi.CORRUPTION -> underruns.incrementAndGet();
            case SoapyApi.TIME_ERROR -> noteLateBurst();
            default -> throw stream.failure(code);
        }
        return true;
    }

    /** The device drops what came late, perhaps with the burst's end, so that is no longer waited for. */
    private void noteLateBurst() {
        underruns.incrementAndGet();
        reportsEnd = false;
        if (startLeadNanos < LONGEST_START_LEAD_NANOS) {
            startLeadNanos *= 2;
            LOG.warn("A burst reached {} late; the next gets {} ms", device.name(), startLeadNanos / 1_000_000);
        }
    }

    private Watchdog watchdog() {
        return Objects.requireNonNull(watchdog);
    }
}
