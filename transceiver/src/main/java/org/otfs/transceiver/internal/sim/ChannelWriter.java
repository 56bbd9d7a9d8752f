package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;

/** Writes samples to a sink through the simulated channel. It holds the channel's lock while it uses it. */
public final class ChannelWriter extends ForwardingStream implements SampleSink {
    /** The channel takes this many samples at a time. */
    public static final int BLOCK_SAMPLES = 16384;

    private final SimulatedChannel channel;
    private final SampleSink sink;
    private final ComplexBuffer[] input;
    private final ComplexBuffer[] output;
    private final SampleBlock block;
    private long written;
    private boolean inBurst;

    public ChannelWriter(SimulatedChannel channel, int ports, SampleSink sink) {
        super(sink);
        this.channel = channel;
        this.sink = sink;
        input = ComplexBuffer.array(ports, BLOCK_SAMPLES);
        block = new SampleBlock(sink.channels(), channel.mostOutputs(BLOCK_SAMPLES));
        output = new ComplexBuffer[sink.channels()];
        Arrays.setAll(output, antenna -> new ComplexBuffer(block.re(antenna), block.im(antenna)));
    }

    /** Returns how many samples have reached the sink. */
    public long written() {
        return written;
    }

    @Override
    public int channels() {
        return input.length;
    }

    /** The channel works on the carrier, and moves the signal afterwards if the sink wants it elsewhere. */
    @Override
    public double carrierOffsetHz() {
        return 0;
    }

    @Override
    public long underruns() {
        return sink.underruns();
    }

    @Override
    public void write(SampleBlock samples) throws IOException {
        for (int at = 0; at < samples.count(); at += BLOCK_SAMPLES) {
            int count = Math.min(BLOCK_SAMPLES, samples.count() - at);
            for (int port = 0; port < input.length; port++) {
                System.arraycopy(samples.re(port), at, input[port].re, 0, count);
                System.arraycopy(samples.im(port), at, input[port].im, 0, count);
            }
            pass(count);
        }
    }

    /** Sends nothing for a while, so that the sink gets only noise and interference. */
    public void writeSilence(long samples, BooleanSupplier stop) throws IOException {
        for (ComplexBuffer port : input) {
            port.clear();
        }
        for (long left = samples; left > 0 && !stop.getAsBoolean(); left -= BLOCK_SAMPLES) {
            pass((int) Math.min(left, BLOCK_SAMPLES));
        }
    }

    /** Brings the last echoes out first. An empty input gives an empty output. */
    @Override
    public void endBurst() throws IOException {
        int tailSamples;
        synchronized (channel) {
            tailSamples = inBurst ? channel.tailSamples() : 0;
        }
        writeSilence(tailSamples, () -> false);
        inBurst = false;
        sink.endBurst();
    }

    private void pass(int count) throws IOException {
        inBurst = true;
        synchronized (channel) {
            block.setCount(channel.process(input, 0, count, output, 0));
        }
        written += block.count();
        sink.write(block);
    }
}
