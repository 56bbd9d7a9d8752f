package org.otfs.transceiver.internal.dashboard.message;

import java.util.BitSet;

/** A text or picture while it arrives. One thread adds to it; any may read the bytes under {@link #length}. */
final class Arrival {
    final int number;
    final byte[] bytes;

    enum Extent {
        /** The sender said that the size is that of {@link #bytes}. */
        ANNOUNCED,
        OPEN
    }

    final Extent extent;

    private final BitSet received;
    private volatile int length;
    private volatile boolean ended;

    Arrival(int number, int capacity, Extent extent) {
        this.number = number;
        this.extent = extent;
        bytes = new byte[capacity];
        received = new BitSet(capacity);
    }

    /** Returns how many bytes have arrived without a hole. */
    int length() {
        return length;
    }

    boolean isWhole() {
        return extent == Extent.ANNOUNCED ? length == bytes.length : ended;
    }

    void end() {
        ended = true;
    }

    /** Stores a piece, and tells whether it fits. */
    synchronized boolean put(int offset, byte[] from, int at, int count) {
        if (offset < 0 || count > bytes.length - offset) {
            return false;
        }
        System.arraycopy(from, at, bytes, offset, count);
        received.set(offset, offset + count);
        length = received.nextClearBit(length);
        return true;
    }

    synchronized int firstMissing(int from) {
        return received.nextClearBit(from);
    }
}
