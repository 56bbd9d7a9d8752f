package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.Random;

/** Damages the bytes of a recording as they are written: an unknown header before them, and bytes lost among them. */
public final class ByteDamage implements WritableByteChannel {
    private final WritableByteChannel file;
    private final ByteBuffer header;
    private final int droppedBytes;
    private final long periodBytes;
    private long position;
    private long drops;

    /** Leaves out the first {@code droppedBytes} of each period but the first. */
    public ByteDamage(WritableByteChannel file, int headerBytes, int droppedBytes, long periodBytes, long seed) {
        this.file = file;
        this.droppedBytes = droppedBytes;
        this.periodBytes = periodBytes;
        header = ByteBuffer.allocate(headerBytes);
        new Random(seed).nextBytes(header.array());
    }

    /** Returns how often bytes have been left out. */
    public long drops() {
        return drops;
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
        if (header.hasRemaining()) {
            file.write(header);
            return 0;
        }
        long intoPeriod = position % periodBytes;
        int count;
        if (position >= periodBytes && intoPeriod < droppedBytes) {
            drops += intoPeriod == 0 ? 1 : 0;
            count = (int) Math.min(bytes.remaining(), droppedBytes - intoPeriod);
        } else {
            count = file.write(
                    bytes.slice(bytes.position(), (int) Math.min(bytes.remaining(), periodBytes - intoPeriod)));
        }
        bytes.position(bytes.position() + count);
        position += count;
        return count;
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
