package org.otfs.transceiver.internal.link;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.channel.ChannelSettings;
import org.otfs.dsp.internal.channel.SimulatedChannel;
import org.otfs.dsp.internal.grid.GridLayout;
import org.otfs.dsp.internal.modem.FrameModulator;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.otfs.radio.StreamInfo;

/**
 * Makes sockets behave like the air: samples leave at their own rate, and arrive through the simulated channel. Nothing
 * flows between bursts, so an idle link costs next to nothing, and the channel's time stands still meanwhile.
 */
public final class ZmqAir implements Radio {
    /** At 8 MS/s: four transfers to send a sample, and one to receive it. */
    private static final long HACKRF_DELAY_NANOS = 82_000_000;

    private static final long HACKRF_DEAF_NANOS = 10_000_000;

    /** A sender that was held up may hurry by this much. */
    private static final long MOST_CATCH_UP_NANOS = 30_000_000;

    /** Sleeping for less would cost a context switch for every frame. */
    private static final long SHORTEST_SLEEP_NANOS = 2_000_000;

    private static final int BLOCK_SAMPLES = 8192;

    private final Radio sockets;
    private final boolean likeHackRf;
    private final SampleSource source;
    private final SampleSink sink;
    private final @Nullable SimulatedChannel channel;
    private volatile boolean inBurst;
    private volatile long burstEndedAt = System.nanoTime();

    /** Takes over {@code sockets}. With no settings, samples arrive as they were sent. */
    public ZmqAir(Radio sockets, GridLayout layout, @Nullable ChannelSettings settings, boolean likeHackRf)
            throws IOException {
        this.sockets = sockets;
        this.likeHackRf = likeHackRf;
        sink = new PacedSink(sockets.sink());
        double rms = FrameModulator.dataRms(layout);
        channel = settings == null
                ? null
                : new SimulatedChannel(
                        settings,
                        layout.topology(),
                        sink.sampleRateHz(),
                        layout.profile().bandwidthHz(),
                        rms * rms);
        source = new ChannelSource(sockets.source(), channel == null ? 1 : channel.mostOutputs(BLOCK_SAMPLES));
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
        return !likeHackRf;
    }

    synchronized void setSnrDb(double decibels) {
        if (channel != null) {
            channel.setSnrDb(decibels);
        }
    }

    @Override
    public void close() throws IOException {
        sockets.close();
    }

    private boolean isDeaf() {
        return likeHackRf && (inBurst || System.nanoTime() - burstEndedAt < HACKRF_DEAF_NANOS);
    }

    /** Neither side is live: a receiver that falls behind slows the sender down, and loses nothing. */
    private abstract static class Side implements StreamInfo {
        private final double sampleRateHz;

        Side(StreamInfo socket) {
            sampleRateHz = socket.sampleRateHz();
        }

        @Override
        public double sampleRateHz() {
            return sampleRateHz;
        }

        @Override
        public int channels() {
            return 1;
        }

        @Override
        public boolean isLive() {
            return false;
        }
    }

    private final class PacedSink extends Side implements SampleSink {
        private final SampleSink socket;
        private long sentUntil = System.nanoTime();

        PacedSink(SampleSink socket) {
            super(socket);
            this.socket = socket;
        }

        @Override
        public void write(SampleBlock block) throws IOException {
            long now = System.nanoTime();
            long earliest = inBurst ? now - MOST_CATCH_UP_NANOS : now + (likeHackRf ? HACKRF_DELAY_NANOS : 0);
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
            burstEndedAt = System.nanoTime();
            inBurst = false;
        }
    }

    private final class ChannelSource extends Side implements SampleSource {
        private final SampleSource socket;
        private final SampleBlock sent = new SampleBlock(1, BLOCK_SAMPLES);
        private final ComplexBuffer[] input = {new ComplexBuffer(sent.re(0), sent.im(0))};
        private final ComplexBuffer[] output;
        private int held;
        private int taken;

        ChannelSource(SampleSource socket, int mostOutputs) {
            super(socket);
            this.socket = socket;
            output = channel == null ? input : ComplexBuffer.array(1, mostOutputs);
        }

        @Override
        public boolean read(SampleBlock block) throws IOException {
            block.setCount(0);
            block.setGapBefore(0);
            if (taken == held) {
                if (!socket.read(sent)) {
                    return false;
                }
                block.setGapBefore(sent.gapBefore());
                taken = 0;
                held = isDeaf() ? 0 : propagate();
            }
            int count = Math.min(held - taken, block.capacity());
            System.arraycopy(output[0].re, taken, block.re(0), 0, count);
            System.arraycopy(output[0].im, taken, block.im(0), 0, count);
            taken += count;
            block.setCount(count);
            return true;
        }

        private int propagate() {
            synchronized (ZmqAir.this) {
                return channel == null ? sent.count() : channel.process(input, 0, sent.count(), output, 0);
            }
        }
    }
}
