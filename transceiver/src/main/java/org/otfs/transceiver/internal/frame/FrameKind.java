package org.otfs.transceiver.internal.frame;

import org.otfs.dsp.internal.frame.FrameHeader;

/** What a frame's payload is. docs/air-interface.md gives the numbers. */
public enum FrameKind {
    /** A piece of a one-way byte stream. */
    STREAM(FrameHeader.KIND_STREAM),
    /** A packet of the two-way link, which carries its addresses and acknowledgements in the payload. */
    LINK(1),
    /** A known pattern, for counting bit errors. */
    TEST_PATTERN(2),
    /** One of the dashboard's messages. It never leaves the simulated radio. */
    PAGE_MESSAGE(FrameHeader.KIND_MASK),
    UNKNOWN(-1);

    private static final FrameKind[] ALL = values();

    final int number;

    FrameKind(int number) {
        this.number = number;
    }

    static FrameKind of(int number) {
        for (FrameKind kind : ALL) {
            if (kind.number == number) {
                return kind;
            }
        }
        return UNKNOWN;
    }
}
