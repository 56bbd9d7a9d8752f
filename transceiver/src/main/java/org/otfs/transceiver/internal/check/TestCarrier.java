package org.otfs.transceiver.internal.check;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;

/** One burst of an unmodulated carrier. It loads the bus as a profile's frames would, and takes none of their band. */
final class TestCarrier {
    static final double SECONDS = 0.5;

    /** The RMS at which data symbols leave. */
    private static final double AMPLITUDE = 0.25;

    /** The block repeats, so it holds whole cycles. That is within 40 Hz of the carrier at 20 MS/s. */
    private static final int BLOCK_SAMPLES = 1 << 18;

    private TestCarrier() {}

    /** Sends the burst, and returns how often the radio ran dry. */
    static long send(SampleSink sink, BooleanSupplier stopped) throws IOException {
        SampleBlock block = new SampleBlock(1, BLOCK_SAMPLES);
        long cycles = Math.round(sink.carrierOffsetHz() / sink.sampleRateHz() * BLOCK_SAMPLES);
        for (int i = 0; i < BLOCK_SAMPLES; i++) {
            double phase = 2 * Math.PI * cycles * i / BLOCK_SAMPLES;
            block.re(0)[i] = (float) (AMPLITUDE * Math.cos(phase));
            block.im(0)[i] = (float) (AMPLITUDE * Math.sin(phase));
        }
        long left = Math.round(SECONDS * sink.sampleRateHz());
        for (; left > 0 && !stopped.getAsBoolean(); left -= block.count()) {
            block.setCount((int) Math.min(left, BLOCK_SAMPLES));
            sink.write(block);
        }
        sink.endBurst();
        return sink.underruns();
    }
}
