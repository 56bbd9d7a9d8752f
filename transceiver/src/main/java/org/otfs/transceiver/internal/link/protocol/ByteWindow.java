package org.otfs.transceiver.internal.link.protocol;

import java.util.BitSet;

/** A stretch of an endless stream, held in a ring and addressed by stream offset, with one mark for each byte. */
final class ByteWindow {
    private interface BitSearch {
        int next(BitSet bits, int from);
    }

    private final byte[] bytes;
    private final BitSet marks;

    /** Makes a window whose size is a power of two. */
    ByteWindow(int size) {
        bytes = new byte[size];
        marks = new BitSet(size + 1);
        // With its top bit set, a BitSet never searches for its new length after a clear.
        marks.set(size);
    }

    int size() {
        return bytes.length;
    }

    void put(long offset, byte[] from, int start, int count) {
        int first = beforeWrap(offset, count);
        System.arraycopy(from, start, bytes, index(offset), first);
        System.arraycopy(from, start + first, bytes, 0, count - first);
    }

    void get(long offset, byte[] to, int start, int count) {
        int first = beforeWrap(offset, count);
        System.arraycopy(bytes, index(offset), to, start, first);
        System.arraycopy(bytes, 0, to, start + first, count - first);
    }

    void mark(long from, long to) {
        int count = (int) Math.max(0, to - from);
        int first = beforeWrap(from, count);
        marks.set(index(from), index(from) + first);
        marks.set(0, count - first);
    }

    void unmark(long from, long to) {
        int count = (int) Math.max(0, to - from);
        int first = beforeWrap(from, count);
        marks.clear(index(from), index(from) + first);
        marks.clear(0, count - first);
    }

    /** Returns the first marked offset in a range, or the range's end. */
    long firstMarked(long from, long to) {
        return first(from, to, BitSet::nextSetBit);
    }

    long firstUnmarked(long from, long to) {
        return first(from, to, BitSet::nextClearBit);
    }

    private long first(long from, long to, BitSearch search) {
        long at = from;
        while (at < to) {
            int start = index(at);
            int found = search.next(marks, start);
            if (found < bytes.length) {
                return Math.min(to, at + found - start);
            }
            at += bytes.length - start;
        }
        return to;
    }

    private int index(long offset) {
        return (int) offset & (bytes.length - 1);
    }

    private int beforeWrap(long offset, int count) {
        return Math.min(count, bytes.length - index(offset));
    }
}
