package org.otfs.transceiver.internal.link.traffic;

/** The types of record. docs/link-format.md gives their bodies. */
final class Records {
    static final int DATAGRAM = 1;
    static final int IP_PACKET = 2;
    static final int FILE_START = 16;
    static final int FILE_DATA = 17;
    static final int FILE_END = 18;
    static final int FILE_VERDICT = 19;
    static final int NO_MORE_FILES = 20;

    private Records() {}
}
