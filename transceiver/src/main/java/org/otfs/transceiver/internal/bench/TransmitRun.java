package org.otfs.transceiver.internal.bench;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.SampleCodec;

/** Times the transmit chain on one thread, from bytes to 8-bit samples. */
final class TransmitRun {
    private static final double SETTLE_SECONDS = 0.5;

    private final Mode mode;
    private final Consumer<ComplexBuffer[]> frames;
    private final SampleCodec codec;
    private final SampleBlock block;
    private final ComplexBuffer[] samples;
    private final ByteBuffer bytes;

    private TransmitRun(Mode mode) {
        this.mode = mode;
        frames = mode.bursts();
        codec = Recording.codec(mode.topology().ports());
        block = new SampleBlock(mode.topology().ports(), mode.burstSamples());
        block.setCount(block.capacity());
        samples = Recording.channelsOf(block);
        bytes = ByteBuffer.allocateDirect(codec.stride() * block.capacity());
    }

    static double realtimeFactor(Mode mode, double seconds) {
        TransmitRun run = new TransmitRun(mode);
        run.time(SETTLE_SECONDS);
        return run.time(seconds);
    }

    private double time(double seconds) {
        long start = System.nanoTime();
        long made = 0;
        do {
            frames.accept(samples);
            codec.encode(block, 0, block.count(), bytes.clear());
            made += block.count();
        } while (System.nanoTime() - start < seconds * 1e9);
        return made / mode.rateHz() / ((System.nanoTime() - start) * 1e-9);
    }
}
