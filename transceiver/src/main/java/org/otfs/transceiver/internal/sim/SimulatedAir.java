package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.channel.ChannelModel;
import org.otfs.dsp.internal.channel.ChannelSettings;
import org.otfs.dsp.internal.channel.Path;
import org.otfs.dsp.internal.channel.SimulatedChannel;
import org.otfs.dsp.internal.grid.GridLayout;
import org.otfs.dsp.internal.modem.FrameModulator;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;

/**
 * One direction between two stations: what is written to the sink comes out of the source, through the simulated channel.
 * The channel runs on the reading thread, and any thread may change it meanwhile.
 */
public final class SimulatedAir {
    private static final int LARGEST_BLOCK = 16384;

    /** Outlasts the longest echo, and what a receiver reads past a frame. */
    private static final double TAIL_SECONDS = 3e-3;

    final Timeline timeline;
    private final SimulatedChannel channel;
    private final double rateHz;
    private final boolean live;
    private final ComplexBuffer[] sent;
    private final ComplexBuffer[] arrived;
    private final SampleSource source = new Source();
    private final SampleSink sink = new Sink();

    /** Takes over {@code settings}, which no other channel may share. */
    public SimulatedAir(ChannelSettings settings, GridLayout layout, double rateHz, Pacing pacing) {
        this.rateHz = rateHz;
        live = pacing.isLive();
        double rms = FrameModulator.dataRms(layout);
        channel = new SimulatedChannel(
                settings, layout.topology(), rateHz, layout.profile().bandwidthHz(), rms * rms);
        sent = ComplexBuffer.array(layout.topology().ports(), LARGEST_BLOCK);
        arrived = ComplexBuffer.array(layout.topology().antennas(), channel.mostOutputs(LARGEST_BLOCK));
        timeline = new Timeline(sent.length, rateHz, pacing, channel.tailSamples() + (int) (TAIL_SECONDS * rateHz));
    }

    public SampleSink sink() {
        return sink;
    }

    public SampleSource source() {
        return source;
    }

    /** Ends the source, once it has given all that was sent. */
    public void finish() {
        timeline.finish();
    }

    /** Ends the source at once. What is written afterwards goes unheard. */
    public void close() {
        timeline.close();
    }

    public synchronized void setSnrDb(double decibels) {
        channel.setSnrDb(decibels);
    }

    public synchronized void setSpeedKmh(double speedKmh) {
        channel.setSpeedKmh(speedKmh);
    }

    public synchronized void setCarrierOffsetHz(double hertz) {
        channel.setCarrierOffsetHz(hertz);
    }

    public synchronized void setModel(ChannelModel model) {
        channel.setModel(model);
    }

    /** Returns the true paths between two antennas, as they are now. */
    public synchronized List<Path> paths(int antenna, int port) {
        return channel.paths(antenna, port);
    }

    private synchronized int propagate(int count) {
        return channel.process(sent, 0, count, arrived, 0);
    }

    private final class Source implements SampleSource {
        private int taken;
        private int held;

        @Override
        public boolean read(SampleBlock block) throws IOException {
            block.setCount(0);
            block.setGapBefore(0);
            if (taken == held) {
                int count = timeline.read(sent, Math.min(block.capacity(), LARGEST_BLOCK));
                if (count < 0) {
                    return false;
                }
                block.setGapBefore(timeline.takeLost());
                taken = 0;
                held = propagate(count);
            }
            int count = Math.min(held - taken, block.capacity());
            for (int antenna = 0; antenna < arrived.length; antenna++) {
                System.arraycopy(arrived[antenna].re, taken, block.re(antenna), 0, count);
                System.arraycopy(arrived[antenna].im, taken, block.im(antenna), 0, count);
            }
            taken += count;
            block.setCount(count);
            return true;
        }

        @Override
        public double sampleRateHz() {
            return rateHz;
        }

        @Override
        public int channels() {
            return arrived.length;
        }

        @Override
        public boolean isLive() {
            return live;
        }
    }

    private final class Sink implements SampleSink {
        @Override
        public void write(SampleBlock block) throws IOException {
            timeline.write(block);
        }

        @Override
        public void endBurst() throws IOException {
            timeline.endBurst();
        }

        @Override
        public long underruns() {
            return timeline.underruns();
        }

        @Override
        public double sampleRateHz() {
            return rateHz;
        }

        @Override
        public int channels() {
            return sent.length;
        }

        @Override
        public boolean isLive() {
            return live;
        }
    }
}
