package org.otfs.dsp.internal.frame;

import org.otfs.dsp.Mcs;

/** What a frame says about its payload. Mutable, so that pipelines can reuse it. */
public final class FrameHeader {
    /** A piece of a one-way byte stream. */
    public static final int KIND_STREAM = 0;

    public static final int KIND_MASK = 0xF;
    public static final int STREAM_ID_MASK = 0xFFFF;
    public static final int SEQUENCE_MASK = 0xFF_FFFF;

    public Mcs mcs = Mcs.QPSK_1_2;
    public int kind = KIND_STREAM;

    /** Chosen at random when a transmitter starts, so that a restart is not taken for a repeat. */
    public int streamId;

    /** Counts a stream's frames from 0. Only the bits of {@link #SEQUENCE_MASK} are sent. */
    public int sequence;

    public int payloadBytes;
    public boolean endOfStream;

    public void copyFrom(FrameHeader other) {
        mcs = other.mcs;
        kind = other.kind;
        streamId = other.streamId;
        sequence = other.sequence;
        payloadBytes = other.payloadBytes;
        endOfStream = other.endOfStream;
    }
}
