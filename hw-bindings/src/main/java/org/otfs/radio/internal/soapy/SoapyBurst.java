package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.hardware.StreamShape;
import org.otfs.radio.internal.hardware.Watchdog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The burst under way. It gathers samples, and sends them however little the driver takes at a time. */
final class SoapyBurst {
    private static final Logger LOG = LoggerFactory.getLogger(SoapyBurst.class);

    private static final long FIRST_START_LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long LONGEST_START_LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(800);

    private final SoapyDevice device;
    private final SoapyStream stream;
    private final StreamShape shape;
    private final TransmitEvents events;

    private @Nullable Watchdog watchdog;
    private int samplesFilled;
    private long samplesSent;
    private long signalEnd;
    private boolean keyed;
    private boolean endSent;
    private long startLeadNanos = FIRST_START_LEAD_NANOS;

    /** The {@link System#nanoTime} at which the samples sent so far will have left. */
    private long calculatedEndNanos;

    SoapyBurst(SoapyDevice device, SoapyStream stream, StreamShape shape) {
        this.device = device;
        this.stream = stream;
        this.shape = shape;
        events = new TransmitEvents(stream);
    }

    void begin(Watchdog burstWatchdog) {
        watchdog = burstWatchdog;
        samplesFilled = 0;
        samplesSent = 0;
        signalEnd = Long.MAX_VALUE;
        endSent = false;
    }

    void append(SampleBlock block) throws IOException {
        int done = 0;
        while (done < block.count()) {
            int count = Math.min(block.count() - done, makeRoom());
            for (int channel = 0; channel < shape.channels(); channel++) {
                stream.format().encode(block, channel, done, stream.wire(channel), samplesFilled, count);
            }
            done += count;
            samplesFilled += count;
        }
    }

    void appendSilence(long samples) throws IOException {
        long done = 0;
        while (done < samples) {
            int count = (int) Math.min(samples - done, makeRoom());
            silence(samplesFilled, count);
            done += count;
            samplesFilled += count;
        }
    }

    /** Notes that only silence follows, in which running dry does no harm. */
    void endSignal() {
        signalEnd = length();
    }

    /** Sends what has been appended. */
    void send() throws IOException {
        send(0);
    }

    /** Sends what has been appended as the end of the burst. */
    void sendLast() throws IOException {
        if (keyed) {
            events.expectEnd();
        }
        send(SoapyApi.END_BURST);
        endSent = true;
    }

    /** Offers the device the end of the burst once, if it has not had it. The flag needs a sample to carry it. */
    void sendEndMark() {
        if (!endSent) {
            silence(0, 1);
            stream.write(0, 1, SoapyApi.END_BURST, 0);
        }
    }

    boolean isKeyed() {
        return keyed;
    }

    void unkey() throws IOException {
        keyed = false;
        if (events.burstWasLate() && startLeadNanos < LONGEST_START_LEAD_NANOS) {
            startLeadNanos *= 2;
            LOG.warn("A burst reached {} late; the next gets {} ms", device.name(), startLeadNanos / 1_000_000);
        }
        stream.deactivate();
    }

    /** Returns how many samples have been appended. */
    long length() {
        return samplesSent + samplesFilled;
    }

    int mtu() {
        return stream.mtu();
    }

    TransmitEvents events() {
        return events;
    }

    /** Returns how long ago the samples sent so far should have left; negative if that is still to come. */
    long overdueNanos() {
        return System.nanoTime() - calculatedEndNanos;
    }

    /** Notes a wait for the burst to leave. A long queue that is still draining is not a silent radio. */
    void waitedSince(long startNanos) throws IOException {
        checkCancelled();
        if (overdueNanos() > 0) {
            watchdog().waitedSince(startNanos);
        }
    }

    void checkCancelled() throws IOException {
        watchdog().checkCancelled();
    }

    /** Returns the room in the buffer. A full one is sent only when more follows, so that the last is never empty. */
    private int makeRoom() throws IOException {
        if (samplesFilled == stream.capacity()) {
            send();
        }
        return stream.capacity() - samplesFilled;
    }

    /** A spare channel's buffer is never written, so it stays silent. */
    private void silence(int from, int count) {
        for (int channel = 0; channel < shape.channels(); channel++) {
            stream.format().silence(stream.wire(channel), from, count);
        }
    }

    /** A start time goes with the first piece alone; END_BURST stays until the last is taken. */
    private void send(int endFlag) throws IOException {
        boolean timed = !keyed && key();
        long startTimeNanos = timed ? device.timeNanos() + startLeadNanos : 0;
        int sent = 0;
        while (sent < samplesFilled) {
            checkCancelled();
            long startNanos = System.nanoTime();
            int flags = endFlag | (timed && sent == 0 ? SoapyApi.HAS_TIME : 0);
            int result = stream.write(sent, samplesFilled - sent, flags, startTimeNanos);
            if (result > 0) {
                if (samplesSent < signalEnd) {
                    events.takeWaiting();
                }
                sent += result;
                noteTaken(result);
            } else if (result == SoapyApi.UNDERFLOW || result == SoapyApi.TIMEOUT || result == 0) {
                if (result == SoapyApi.UNDERFLOW) {
                    events.noteUnderrun();
                }
                LockSupport.parkNanos(SoapyStream.IDLE_NANOS);
                watchdog().waitedSince(startNanos);
            } else {
                throw stream.failure(result);
            }
        }
        samplesFilled = 0;
    }

    private void noteTaken(int samples) {
        samplesSent += samples;
        calculatedEndNanos += Math.max(0, overdueNanos()) + Math.round(samples * 1e9 / shape.sampleRateHz());
        watchdog().progressed();
    }

    /** Starts the stream, and tells whether the burst needs a start time. */
    private boolean key() throws IOException {
        keyed = true;
        stream.activate(0, 0);
        events.beginBurst();
        boolean timed = stream.needsTimedStart();
        calculatedEndNanos = System.nanoTime() + (timed ? startLeadNanos : 0);
        return timed;
    }

    private Watchdog watchdog() {
        return Objects.requireNonNull(watchdog);
    }
}
