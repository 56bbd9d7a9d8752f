package org.otfs.dsp;

import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.modem.FrameModulator;

/** Turns a stream of bytes into frames of samples, as {@code otfs tx} does. One thread uses it at a time. */
public final class Transmitter {
    private final FrameFormat format;
    private final FrameModulator modulator;
    private final FrameHeader header = new FrameHeader();

    /** Starts a stream with a random identifier, so that a receiver can tell it from an earlier one. */
    public Transmitter(Profile profile, double sampleRateHz) {
        this(profile, sampleRateHz, ThreadLocalRandom.current().nextInt());
    }

    /** Starts a stream whose identifier is the low 16 bits of {@code streamId}, for samples that can be reproduced. */
    public Transmitter(Profile profile, double sampleRateHz, int streamId) {
        format = FrameFormat.of(profile);
        modulator = new FrameModulator(format, sampleRateHz, 0);
        header.streamId = streamId & FrameHeader.STREAM_ID_MASK;
    }

    /** Returns the most bytes that one frame carries. */
    public int payloadCapacity(Mcs mcs) {
        return format.payloadCapacity(0, mcs);
    }

    /** Returns the number of samples in every frame. Frames may follow each other directly or after any gap. */
    public int frameSamples() {
        return modulator.burstSamples();
    }

    /**
     * Writes the stream's next frame to the first {@link #frameSamples} values of {@code out}. I and Q stay within -1 to 1.
     *
     * @param endOfStream whether this is the last frame, which lets a receiver know that nothing is missing
     */
    public void modulate(Mcs mcs, byte[] payload, int offset, int length, boolean endOfStream, ComplexBuffer out) {
        Objects.checkFromIndexSize(offset, length, payload.length);
        if (out.length() < frameSamples()) {
            throw new IllegalArgumentException(
                    "a frame has " + frameSamples() + " samples and the buffer holds " + out.length());
        }
        header.mcs = mcs;
        header.payloadBytes = length;
        header.endOfStream = endOfStream;
        modulator.setLayer(0, header, payload, offset);
        modulator.render(0, out, 0);
        header.sequence++;
    }
}
