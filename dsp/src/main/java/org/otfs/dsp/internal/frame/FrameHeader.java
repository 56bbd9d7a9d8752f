package org.otfs.dsp.internal.frame;

import org.otfs.dsp.Mcs;

/** What a frame says about its payload. Mutable, so that pipelines can reuse it. */
public final class FrameHeader {
    /** A piece of a one-way byte stream. */
    public static final int KIND_STREAM = 0;

    /** A packet of the two-way link, which carries its addresses and acknowledgements in the payload. */
    public static final int KIND_LINK = 1;

    /** A known pattern, for counting bit errors. */
    public static final int KIND_TEST_PATTERN = 2;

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
