package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.Arrays;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;

/** Adds another recording to the samples on their way to a sink. */
public final class SecondSender extends ForwardingStream implements SampleSink {
    private final SampleSink sink;
    private final SampleSource recording;
    private final float gain;
    private final SampleBlock own;
    private long samplesToWait;
    private int used;
    private boolean ended;

    public SecondSender(SampleSink sink, SampleSource recording, float gain, long delaySamples) {
        super(sink);
        this.sink = sink;
        this.recording = recording;
        this.gain = gain;
        samplesToWait = delaySamples;
        own = new SampleBlock(sink.channels(), ChannelWriter.BLOCK_SAMPLES);
    }

    /** Changes the block. */
    @Override
    public void write(SampleBlock block) throws IOException {
        add(block);
        sink.write(block);
    }

    /** Sends what is left of the second recording, without ending the sink's burst. */
    @Override
    public void endBurst() throws IOException {
        SampleBlock block = new SampleBlock(channels(), ChannelWriter.BLOCK_SAMPLES);
        while (!ended) {
            for (int port = 0; port < channels(); port++) {
                Arrays.fill(block.re(port), 0);
                Arrays.fill(block.im(port), 0);
            }
            block.setCount(block.capacity());
            block.setCount(add(block));
            sink.write(block);
        }
    }

    /** Returns how far into the block the second recording reaches. */
    private int add(SampleBlock block) throws IOException {
        int at = (int) Math.min(samplesToWait, block.count());
        samplesToWait -= at;
        while (at < block.count() && !ended) {
            if (used == own.count()) {
                ended = !recording.read(own);
                used = 0;
            }
            int count = Math.min(block.count() - at, own.count() - used);
            for (int port = 0; port < channels(); port++) {
                for (int i = 0; i < count; i++) {
                    block.re(port)[at + i] += gain * own.re(port)[used + i];
                    block.im(port)[at + i] += gain * own.im(port)[used + i];
                }
            }
            at += count;
            used += count;
        }
        return at;
    }
}
