package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;

/** Writes samples to a sink through the simulated channel. */
public final class ChannelWriter {
    /** The most samples that one call of {@link #write} takes. */
    public static final int BLOCK_SAMPLES = 16384;

    private final SimulatedChannel channel;
    private final SampleSink sink;
    private final ComplexBuffer[] input;
    private final ComplexBuffer[] output;
    private final SampleBlock block;
    private long written;
    private boolean started;

    public ChannelWriter(SimulatedChannel channel, int ports, SampleSink sink) {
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

    public void write(SampleBlock samples) throws IOException {
        for (int port = 0; port < input.length; port++) {
            System.arraycopy(samples.re(port), 0, input[port].re, 0, samples.count());
            System.arraycopy(samples.im(port), 0, input[port].im, 0, samples.count());
        }
        pass(samples.count());
    }

    /** Sends nothing for a while, so that the sink gets only noise and interference. */
    public void writeSilence(long samples) throws IOException {
        for (ComplexBuffer port : input) {
            port.clear();
        }
        for (long left = samples; left > 0; left -= BLOCK_SAMPLES) {
            pass((int) Math.min(left, BLOCK_SAMPLES));
        }
    }

    /** Brings the last echoes out. An empty input gives an empty output. */
    public void finish() throws IOException {
        writeSilence(started ? channel.tailSamples() : 0);
        sink.endBurst();
    }

    private void pass(int count) throws IOException {
        started |= count > 0;
        block.setCount(channel.process(input, 0, count, output, 0));
        written += block.count();
        sink.write(block);
    }
}
