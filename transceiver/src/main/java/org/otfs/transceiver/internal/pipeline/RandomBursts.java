package org.otfs.transceiver.internal.pipeline;

import java.util.Arrays;
import java.util.Random;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.modem.FrameModulator;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.OutgoingFrame;

/** Full frames of a stream, each with other bytes, for work that needs a signal and no sender. */
public final class RandomBursts {
    private static final int OFFSETS = 1009;

    private final FrameFormat format;
    private final FrameModulator modulator;
    private final OutgoingFrame frame;
    private final byte[] bytes;
    private int sequence;

    public RandomBursts(FrameFormat format, double rateHz) {
        this.format = format;
        modulator = new FrameModulator(format, rateHz, 0);
        frame = new OutgoingFrame(format);
        bytes = new byte
                [Arrays.stream(frame.layers)
                                .mapToInt(layer -> layer.payload().length)
                                .max()
                                .orElseThrow()
                        + OFFSETS];
        new Random(1).nextBytes(bytes);
    }

    /** Writes the next burst to the start of each port's buffer. */
    public void next(Mcs mcs, Waveform waveform, ComplexBuffer[] ports) {
        for (int layer = 0; layer < frame.layers.length; layer++) {
            int length = format.payloadCapacity(layer, mcs);
            System.arraycopy(bytes, (sequence + layer) % OFFSETS, frame.layers[layer].payload(), 0, length);
            frame.layers[layer].setHeader(FrameKind.STREAM, mcs, 0, sequence, length);
            frame.layers[layer].putOn(modulator, layer);
        }
        sequence++;
        for (int port = 0; port < ports.length; port++) {
            modulator.render(waveform, port, ports[port], 0);
        }
    }
}
