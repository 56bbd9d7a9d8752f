package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;

/**
 * Makes sockets keep a radio's time. Nothing flows between bursts, so an idle link costs next to nothing. Neither side
 * is live: a receiver that falls behind slows the sender down, and loses nothing.
 */
public final class PacedSockets implements Radio {
    /** A sender that was held up may hurry by this much. */
    private static final long MOST_CATCH_UP_NANOS = 30_000_000;

    /** Sleeping for less would cost a context switch for every frame. */
    private static final long SHORTEST_SLEEP_NANOS = 2_000_000;

    /** The radio whose timing is imitated. */
    public enum Timing {
        /** Sends at once, and hears all the while. */
        IDEAL(0, 0),

        /** At 8 MS/s it takes four transfers to send a sample, and one to receive it. */
        HACKRF(82_000_000, 10_000_000);

        private final long startNanos;
        private final long turnaroundNanos;

        Timing(long startNanos, long turnaroundNanos) {
            this.startNanos = startNanos;
            this.turnaroundNanos = turnaroundNanos;
        }
    }

    private final Radio sockets;
    private final Timing timing;
    private final SampleSource source;
    private final SampleSink sink;
    private volatile boolean inBurst;
    private volatile long deafUntil = System.nanoTime();

    /** Takes over {@code sockets}. */
    public PacedSockets(Radio sockets, Timing timing) throws IOException {
        this.sockets = sockets;
        this.timing = timing;
        sink = new PacedSink(sockets.sink());
        source = new DeafenedSource(sockets.source());
    }

    @Override
    public SampleSource source() {
        return source;
    }

    @Override
    public SampleSink sink() {
        return sink;
    }

    @Override
    public boolean isFullDuplex() {
        return timing == Timing.IDEAL;
    }

    @Override
    public void close() throws IOException {
        sockets.close();
    }

    private final class PacedSink extends ForwardingStream implements SampleSink {
        private final SampleSink socket;
        private long sentUntil = System.nanoTime();

        PacedSink(SampleSink socket) {
            super(socket);
            this.socket = socket;
        }

        @Override
        public void write(SampleBlock block) throws IOException {
            long now = System.nanoTime();
            long earliest = inBurst ? now - MOST_CATCH_UP_NANOS : now + timing.startNanos;
            inBurst = true;
            sentUntil += Math.max(0, earliest - sentUntil) + Math.round(block.count() * 1e9 / sampleRateHz());
            while (sentUntil - now > SHORTEST_SLEEP_NANOS) {
                LockSupport.parkNanos(sentUntil - now);
                now = System.nanoTime();
            }
            socket.write(block);
        }

        @Override
        public void endBurst() throws IOException {
            socket.endBurst();
            deafUntil = System.nanoTime() + timing.turnaroundNanos;
            inBurst = false;
        }
    }

    private final class DeafenedSource extends ForwardingStream implements SampleSource {
        private final SampleSource socket;

        DeafenedSource(SampleSource socket) {
            super(socket);
            this.socket = socket;
        }

        @Override
        public boolean read(SampleBlock block) throws IOException {
            boolean more = socket.read(block);
            if (!isFullDuplex() && (inBurst || System.nanoTime() - deafUntil < 0)) {
                block.setCount(0);
            }
            return more;
        }
    }
}
