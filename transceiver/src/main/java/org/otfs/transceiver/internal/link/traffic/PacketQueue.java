package org.otfs.transceiver.internal.link.traffic;

import java.nio.ByteBuffer;

/** Packets waiting for the link, in a ring of fixed size. A writer waits while enough are queued; the link never does. */
final class PacketQueue {
    private static final int LARGEST_ENTRY_BYTES = Character.BYTES + 0xFFFF;

    private final int enoughBytes;
    private final byte[] ring;
    private int head;
    private int used;

    PacketQueue(int enoughBytes) {
        this.enoughBytes = enoughBytes;
        ring = new byte[enoughBytes + LARGEST_ENTRY_BYTES];
    }

    synchronized void put(ByteBuffer packet) throws InterruptedException {
        while (used >= enoughBytes) {
            wait();
        }
        push(packet.remaining() >> Byte.SIZE);
        push(packet.remaining());
        while (packet.hasRemaining()) {
            int tail = (head + used) % ring.length;
            int count = Math.min(packet.remaining(), ring.length - tail);
            packet.get(ring, tail, count);
            used += count;
        }
    }

    /** Moves the oldest packet into {@code packet}, if there is one. */
    synchronized boolean poll(ByteBuffer packet) {
        if (used == 0) {
            return false;
        }
        int left = pop() << Byte.SIZE | pop();
        while (left > 0) {
            int count = Math.min(left, ring.length - head);
            packet.put(ring, head, count);
            advance(count);
            left -= count;
        }
        notifyAll();
        return true;
    }

    private void push(int value) {
        ring[(head + used++) % ring.length] = (byte) value;
    }

    private int pop() {
        int value = Byte.toUnsignedInt(ring[head]);
        advance(1);
        return value;
    }

    private void advance(int count) {
        head = (head + count) % ring.length;
        used -= count;
    }
}
