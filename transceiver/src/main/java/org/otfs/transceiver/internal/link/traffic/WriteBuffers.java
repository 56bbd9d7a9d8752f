package org.otfs.transceiver.internal.link.traffic;

import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** The memory in which received bytes wait for the disk. It grows only when the disk falls behind, and is reused. */
final class WriteBuffers {
    private static final int BUFFER_BYTES = 1 << 16;

    private final BlockingQueue<ByteBuffer> free;
    private int unmade;

    WriteBuffers(long mostBytes) {
        unmade = (int) (mostBytes / BUFFER_BYTES);
        free = new ArrayBlockingQueue<>(unmade);
    }

    /** Returns an empty buffer to the link's thread, or null if all are waiting for the disk. */
    @Nullable
    ByteBuffer claim() {
        ByteBuffer buffer = free.poll();
        if (buffer == null && unmade > 0) {
            unmade--;
            return ByteBuffer.allocate(BUFFER_BYTES);
        }
        return buffer;
    }

    void release(ByteBuffer buffer) {
        free.add(buffer.clear());
    }
}
