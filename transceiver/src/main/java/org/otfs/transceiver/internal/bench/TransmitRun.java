package org.otfs.transceiver.internal.bench;

import java.nio.ByteBuffer;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.SampleCodec;

/** Times the transmit chain on one thread, from bytes to 8-bit samples. */
final class TransmitRun {
    private static final double SETTLE_SECONDS = 0.5;

    private final Mode mode;
    private final RandomFrames frames;
    private final SampleCodec codec = Recording.codec();
    private final SampleBlock block;
    private final ComplexBuffer samples;
    private final ByteBuffer bytes;

    private TransmitRun(Mode mode) {
        this.mode = mode;
        frames = new RandomFrames(mode);
        block = new SampleBlock(1, mode.burstSamples());
        block.setCount(block.capacity());
        samples = new ComplexBuffer(block.re(0), block.im(0));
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
            frames.next(samples);
            codec.encode(block, 0, block.count(), bytes.clear());
            made += block.count();
        } while (System.nanoTime() - start < seconds * 1e9);
        return made / mode.rateHz() / ((System.nanoTime() - start) * 1e-9);
    }
}
