package org.otfs.transceiver.internal.bench;

import java.util.Random;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Transmitter;

/** Full frames, each with other bytes. */
final class RandomFrames {
    private static final int OFFSETS = 1009;

    private final Transmitter transmitter;
    private final Mcs mcs;
    private final byte[] bytes;
    private int frames;

    RandomFrames(Mode mode) {
        transmitter = new Transmitter(mode.profile(), mode.rateHz(), 0);
        mcs = mode.mcs();
        bytes = new byte[transmitter.payloadCapacity(mcs) + OFFSETS];
        new Random(1).nextBytes(bytes);
    }

    void next(ComplexBuffer out) {
        transmitter.modulate(mcs, bytes, frames++ % OFFSETS, bytes.length - OFFSETS, /* endOfStream= */ false, out);
    }
}
