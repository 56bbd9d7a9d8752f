package org.otfs.radio.internal.soapy;

import java.io.IOException;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.hardware.StreamShape;
import org.otfs.radio.internal.hardware.TransmitPath;
import org.otfs.radio.internal.hardware.Watchdog;

/** Sends bursts, and ends each in the way that its board needs. */
final class SoapyTransmitter implements TransmitPath {
    private final StreamShape shape;
    private final SoapyBurst burst;
    private final BurstEnding ending;

    SoapyTransmitter(SoapyDevice device, SoapyStream stream, StreamShape shape) {
        this.shape = shape;
        burst = new SoapyBurst(device, stream, shape);
        ending = device.board.burstEnding(stream);
    }

    @Override
    public StreamShape shape() {
        return shape;
    }

    @Override
    public void begin(Watchdog watchdog) throws IOException {
        burst.begin(watchdog);
        burst.appendSilence(shape.leadInSamples());
    }

    @Override
    public void write(SampleBlock block) throws IOException {
        burst.append(block);
    }

    @Override
    public void flush() throws IOException {
        burst.endSignal();
        ending.finish(burst);
    }

    @Override
    public void stop() throws IOException {
        if (burst.isKeyed()) {
            ending.cutShort(burst);
            burst.unkey();
        }
    }

    @Override
    public long underruns() {
        return burst.events().underruns();
    }
}
