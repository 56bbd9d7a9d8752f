package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;

/**
 * A radio that hears through the simulated channel. Its medium brings the samples as they were sent, from its own sink or
 * from another process. The channel runs on the reading thread, and any thread may change it meanwhile.
 */
public final class SimulatedAir implements Radio, AdjustableAir {
    /** Outlasts the longest echo, and what a receiver reads past a frame. */
    private static final double TAIL_SECONDS = 3e-3;

    private final Radio medium;
    private final SimulatedChannel channel;
    private final SampleSource source;
    private final SampleSink sink;

    private SimulatedAir(Radio medium, SimulatedChannel channel, int antennas) throws IOException {
        this.medium = medium;
        this.channel = channel;
        source = new ChannelSource(medium.source(), antennas);
        sink = medium.sink();
    }

    /** Makes a radio that hears what it sends.  */
    public static SimulatedAir loopback(ChannelSettings settings, FrameFormat format, double rateHz, Pacing pacing)
            throws IOException {
        SimulatedChannel channel = new SimulatedChannel(settings, format, rateHz);
        int tailSamples = channel.tailSamples() + (int) (TAIL_SECONDS * rateHz);
        Timeline timeline = new Timeline(format.layout().topology().ports(), rateHz, pacing, tailSamples);
        return new SimulatedAir(timeline, channel, format.layout().topology().antennas());
    }

    /** Returns the channel's work for one frame, for a warm-up. */
    public synchronized Runnable rehearsal(FrameFormat format) {
        double rateHz = source.sampleRateHz();
        return new ChannelRehearsal(new SimulatedChannel(channel.settings(), format, rateHz), format, rateHz);
    }

    /** Takes over {@code medium}. The channel's time stands still while no samples come. */
    public static SimulatedAir over(Radio medium, ChannelSettings settings, FrameFormat format) throws IOException {
        SimulatedChannel channel =
                new SimulatedChannel(settings, format, medium.source().sampleRateHz());
        return new SimulatedAir(medium, channel, format.layout().topology().antennas());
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
        return medium.isFullDuplex();
    }

    /** Ends a loopback's source, once it has given all that was sent. */
    public void finish() {
        if (medium instanceof Timeline timeline) {
            timeline.finish();
        }
    }

    @Override
    public void close() throws IOException {
        medium.close();
    }

    @Override
    public synchronized void adjust(Consumer<SimulatedChannel> change) {
        change.accept(channel);
    }

    /** Returns the true paths between two antennas, as they are now. */
    public synchronized List<ChannelPath> paths(int antenna, int port) {
        return channel.paths(antenna, port);
    }

    private final class ChannelSource extends ForwardingStream implements SampleSource {
        private final SampleSource sender;
        private final ComplexBuffer[] ports;
        private final ComplexBuffer[] antennas;
        private @Nullable SampleBlock sent;
        private int taken;
        private int held;

        ChannelSource(SampleSource sender, int antennaCount) {
            super(sender);
            this.sender = sender;
            ports = new ComplexBuffer[sender.channels()];
            antennas = new ComplexBuffer[antennaCount];
        }

        @Override
        public boolean read(SampleBlock block) throws IOException {
            block.setCount(0);
            block.setGapBefore(0);
            if (taken == held) {
                sent = sent == null ? allocate(block.capacity()) : sent;
                if (!sender.read(sent)) {
                    return false;
                }
                block.setGapBefore(sent.gapBefore());
                taken = 0;
                synchronized (SimulatedAir.this) {
                    held = channel.process(ports, 0, sent.count(), antennas, 0);
                }
            }
            int count = Math.min(held - taken, block.capacity());
            for (int antenna = 0; antenna < antennas.length; antenna++) {
                System.arraycopy(antennas[antenna].re, taken, block.re(antenna), 0, count);
                System.arraycopy(antennas[antenna].im, taken, block.im(antenna), 0, count);
            }
            taken += count;
            block.setCount(count);
            return true;
        }

        @Override
        public int channels() {
            return antennas.length;
        }

        /** The reader's first block sets the size: a paced medium waits to fill a block, so a larger one adds delay. */
        private SampleBlock allocate(int capacity) {
            SampleBlock block = new SampleBlock(ports.length, capacity);
            Arrays.setAll(ports, port -> new ComplexBuffer(block.re(port), block.im(port)));
            Arrays.setAll(antennas, antenna -> new ComplexBuffer(channel.mostOutputs(capacity)));
            return block;
        }
    }
}
