package org.otfs.transceiver.internal.bench;

import java.util.Random;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.modem.FrameModulator;

/** Full frames, each with other bytes. */
final class RandomFrames {
    private static final int OFFSETS = 1009;

    private final FrameModulator modulator;
    private final FrameHeader header = new FrameHeader();
    private final byte[] bytes;

    RandomFrames(Mode mode) {
        modulator = new FrameModulator(mode.format(), mode.rateHz(), 0);
        header.mcs = mode.mcs();
        header.payloadBytes = mode.format().payloadCapacity(0, mode.mcs());
        bytes = new byte[header.payloadBytes + OFFSETS];
        new Random(1).nextBytes(bytes);
    }

    void next(ComplexBuffer out) {
        modulator.setLayer(0, header, bytes, header.sequence % OFFSETS);
        modulator.render(0, out, 0);
        header.sequence++;
    }
}
