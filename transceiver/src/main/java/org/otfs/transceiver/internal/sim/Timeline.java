package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;

/**
 * Transmitted samples, each at its time. With a clock, neither end waits for the other, just as two radios do not: a late
 * writer underruns and a late reader overruns. Places count samples from the first use.
 */
final class Timeline implements Radio, SampleSource, SampleSink {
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

    @Override
    public SampleSource source() {
        return this;
    }

    @Override
    public SampleSink sink() {
        return this;
    }

    @Override
    public boolean isFullDuplex() {
        return true;
    }

    @Override
    public double sampleRateHz() {
        return rateHz;
    }

    @Override
    public int channels() {
        return ring.length;
    }

    @Override
    public boolean isLive() {
        return pacing.isLive();
    }

    @Override
    public synchronized void write(SampleBlock block) throws IOException {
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

    @Override
    public synchronized void endBurst() throws IOException {
        if (inBurst && !isLive()) {
            for (int left = tailSamples; left > 0; left -= FEWEST_SAMPLES_EACH_WAY) {
                silenceUntil(awaitRoom() + Math.min(left, FEWEST_SAMPLES_EACH_WAY));
                wakeUnpaced();
            }
        }
        inBurst = false;
        while (isLive() && !closed && now() < written) {
            sleep(written - now());
        }
    }

    /** Says that nothing more will be written, so that the reader comes to an end. */
    synchronized void finish() {
        finished = true;
        notifyAll();
    }

    /** Ends the source at once. What is written afterwards goes unheard. */
    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    @Override
    public synchronized long underruns() {
        return underruns;
    }

    @Override
    public synchronized boolean read(SampleBlock block) throws IOException {
        int most = Math.min(block.capacity(), behindSamples / 2);
        if (!hasEnded() && available() < (isLive() ? most : 1)) {
            sleep(isLive() ? most - available() : Long.MAX_VALUE);
        }
        if (hasEnded()) {
            block.setCount(0);
            return false;
        }
        int count = (int) Math.min(most, available());
        int sent = (int) Math.max(0, Math.min(count, written - read));
        int at = (int) (read % capacity);
        for (int port = 0; port < ring.length; port++) {
            copyOut(ring[port].re, at, block.re(port), sent, count);
            copyOut(ring[port].im, at, block.im(port), sent, count);
        }
        block.setCount(count);
        block.setGapBefore(lost);
        lost = 0;
        read += count;
        wakeUnpaced();
        return true;
    }

    /** Copies what was sent, and fills up to {@code count} with silence. */
    private void copyOut(float[] from, int at, float[] to, int sent, int count) {
        int beforeWrap = Math.min(sent, capacity - at);
        System.arraycopy(from, at, to, 0, beforeWrap);
        System.arraycopy(from, 0, to, beforeWrap, sent - beforeWrap);
        Arrays.fill(to, sent, count, 0);
    }

    private boolean hasEnded() {
        return closed || (finished && read >= written + (isLive() ? tailSamples : 0));
    }

    /** Moves the reader past what it has missed, and returns how much waits for it. */
    private long available() {
        if (!isLive()) {
            return written - read;
        }
        long now = now();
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
            long horizon = isLive() ? now() : closed ? written : read;
            if (isLive() && (!inBurst || written < horizon)) {
                underruns += inBurst ? 1 : 0;
                silenceUntil(horizon + startSamples);
            }
            inBurst = true;
            long excess = written + FEWEST_SAMPLES_EACH_WAY - horizon - aheadSamples;
            if (excess <= 0) {
                return written;
            }
            sleep(isLive() ? excess + aheadSamples / 32 : Long.MAX_VALUE);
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
        if (!isLive()) {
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
