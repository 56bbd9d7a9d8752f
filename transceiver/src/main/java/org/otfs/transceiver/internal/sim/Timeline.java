package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.radio.SampleBlock;

/**
 * Transmitted samples, each at its time. With a clock, neither end waits for the other, just as two radios do not: a late
 * writer underruns and a late reader overruns. Places count samples from the first use.
 */
final class Timeline {
    /** Keeps the memory of a fast or many-antenna radio at 16 MB each way. */
    private static final int MOST_SAMPLES_EACH_WAY = 1 << 21;

    private static final int FEWEST_SAMPLES_EACH_WAY = 4096;
    private static final long LONGEST_WAIT_NANOS = 100_000_000;

    private final Pacing pacing;
    private final double rateHz;
    private final int startSamples;
    private final int aheadSamples;
    private final int behindSamples;
    private final int tailSamples;
    private final int capacity;
    private final ComplexBuffer[] ring;
    private long originNanos;
    private boolean started;
    private long written;
    private long read;
    private long lost;
    private long underruns;
    private long deafFrom;
    private long deafUntil;
    private boolean inBurst;
    private boolean finished;
    private boolean closed;

    /** The {@code tailSamples} of silence after a burst bring all of it out of the channel. */
    Timeline(int ports, double rateHz, Pacing pacing, int tailSamples) {
        this.pacing = pacing;
        this.rateHz = rateHz;
        this.tailSamples = tailSamples;
        startSamples = (int) (pacing.startSeconds() * rateHz);
        aheadSamples = startSamples + bounded(pacing.queueSeconds() * rateHz, ports);
        behindSamples = bounded(pacing.bufferSeconds() * rateHz, ports);
        capacity = aheadSamples + behindSamples;
        ring = ComplexBuffer.array(ports, capacity);
    }

    synchronized void write(SampleBlock block) throws IOException {
        for (int done = 0; done < block.count(); ) {
            int at = (int) (awaitRoom() % capacity);
            int count = Math.min(Math.min(block.count() - done, capacity - at), FEWEST_SAMPLES_EACH_WAY);
            for (int port = 0; port < ring.length; port++) {
                System.arraycopy(block.re(port), done, ring[port].re, at, count);
                System.arraycopy(block.im(port), done, ring[port].im, at, count);
            }
            done += count;
            written += count;
            wakeUnpaced();
        }
    }

    synchronized void endBurst() throws IOException {
        if (inBurst && !pacing.isLive()) {
            for (int left = tailSamples; left > 0; left -= FEWEST_SAMPLES_EACH_WAY) {
                silenceUntil(awaitRoom() + Math.min(left, FEWEST_SAMPLES_EACH_WAY));
                wakeUnpaced();
            }
        }
        inBurst = false;
        while (pacing.isLive() && !closed && now() < written) {
            sleep(written - now());
        }
    }

    /** Says that nothing more will be written, so that the reader comes to an end. */
    synchronized void finish() {
        finished = true;
        notifyAll();
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    synchronized long underruns() {
        return underruns;
    }

    /** Makes the reader miss everything from now on. */
    synchronized void deafen() {
        if (pacing.isLive()) {
            deafFrom = read < deafUntil ? deafFrom : now();
            deafUntil = Long.MAX_VALUE;
        }
    }

    synchronized void hearAgainIn(double seconds) {
        if (pacing.isLive()) {
            deafUntil = now() + (long) (seconds * rateHz);
        }
    }

    /** Waits a short while for up to {@code wanted} samples. Returns their number, or -1 at the end. */
    synchronized int read(ComplexBuffer[] out, int wanted) throws IOException {
        int most = Math.min(wanted, behindSamples / 2);
        if (!hasEnded() && available() < (pacing.isLive() ? most : 1)) {
            sleep(pacing.isLive() ? most - available() : Long.MAX_VALUE);
        }
        if (hasEnded()) {
            return -1;
        }
        int count = (int) Math.min(most, available());
        if (read < deafFrom) {
            count = (int) Math.min(count, deafFrom - read);
        }
        int sent = (int) Math.max(0, Math.min(count, written - read));
        int at = (int) (read % capacity);
        int beforeWrap = Math.min(sent, capacity - at);
        for (int port = 0; port < ring.length; port++) {
            ring[port].copyTo(at, out[port], 0, beforeWrap);
            ring[port].copyTo(0, out[port], beforeWrap, sent - beforeWrap);
            out[port].clear(sent, count - sent);
        }
        read += count;
        wakeUnpaced();
        return count;
    }

    /** Returns how many samples were lost to overruns since the last call. */
    synchronized long takeLost() {
        long samples = lost;
        lost = 0;
        return samples;
    }

    private boolean hasEnded() {
        return closed || (finished && read >= written + (pacing.isLive() ? tailSamples : 0));
    }

    /** Moves the reader past what it has missed, and returns how much waits for it. */
    private long available() {
        if (!pacing.isLive()) {
            return written - read;
        }
        long now = now();
        if (read >= deafFrom && read < deafUntil) {
            read = Math.min(now, deafUntil);
        }
        if (now - read > behindSamples) {
            // Like a driver, it empties its buffer. A reader that has yet to start has lost nothing.
            lost += read > 0 ? now - read : 0;
            read = now;
        }
        return now - read;
    }

    /** Returns the place for the next few samples, once they fit. */
    private long awaitRoom() throws IOException {
        while (true) {
            // With its listener gone, a transmitter goes on unheard.
            long horizon = pacing.isLive() ? now() : closed ? written : read;
            if (pacing.isLive() && (!inBurst || written < horizon)) {
                underruns += inBurst ? 1 : 0;
                silenceUntil(horizon + startSamples);
            }
            inBurst = true;
            long excess = written + FEWEST_SAMPLES_EACH_WAY - horizon - aheadSamples;
            if (excess <= 0) {
                return written;
            }
            sleep(pacing.isLive() ? excess + aheadSamples / 32 : Long.MAX_VALUE);
        }
    }

    private void silenceUntil(long end) {
        written = Math.max(written, end - capacity);
        while (written < end) {
            int at = (int) (written % capacity);
            int count = (int) Math.min(end - written, capacity - at);
            for (ComplexBuffer port : ring) {
                port.clear(at, count);
            }
            written += count;
        }
    }

    private long now() {
        LongSupplier clock = pacing.nanoClock();
        long nanos = clock == null ? 0 : clock.getAsLong();
        if (!started) {
            started = true;
            originNanos = nanos;
        }
        return (long) ((nanos - originNanos) * 1e-9 * rateHz);
    }

    private void wakeUnpaced() {
        if (!pacing.isLive()) {
            notifyAll();
        }
    }

    private void sleep(long samples) throws InterruptedIOException {
        try {
            TimeUnit.NANOSECONDS.timedWait(this, (long) Math.min(LONGEST_WAIT_NANOS, 1 + samples * 1e9 / rateHz));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the simulated radio was interrupted");
        }
    }

    private static int bounded(double samples, int ports) {
        return (int) Math.max(FEWEST_SAMPLES_EACH_WAY, Math.min(samples, (double) MOST_SAMPLES_EACH_WAY / ports));
    }
}
