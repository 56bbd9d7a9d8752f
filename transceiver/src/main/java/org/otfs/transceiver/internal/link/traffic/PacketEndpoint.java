package org.otfs.transceiver.internal.link.traffic;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.link.protocol.Traffic;

/**
 * Carries a port's packets, one to a record. While the link is behind, the port is not read: its queue in the kernel
 * then fills and drops, which is the signal that TCP and its like slow down for.
 */
public final class PacketEndpoint implements Traffic, Closeable {
    private final PacketPort port;
    private final PacketQueue queue;
    private final Thread reader = new Thread(this::readUntilClosed, "otfs-link-port");
    private Runnable onPacket = () -> {};
    private volatile @Nullable IOException failure;
    private long sent;
    private long delivered;
    private long undeliverable;

    /** Takes over a port, of whose packets about {@code queueBytes} may wait for the link. */
    public PacketEndpoint(PacketPort port, int queueBytes) {
        this.port = port;
        queue = new PacketQueue(queueBytes);
        reader.setDaemon(true);
    }

    /** Starts reading the port. The reading thread calls {@code listener} after it has queued a packet. */
    public void start(Runnable listener) {
        onPacket = listener;
        reader.start();
    }

    @Override
    public int produce(ByteBuffer body) throws IOException {
        if (queue.poll(body)) {
            sent++;
            return port.recordType();
        }
        IOException cause = failure;
        if (cause != null) {
            throw cause;
        }
        return NONE;
    }

    @Override
    public void consume(int type, ByteBuffer body) throws IOException {
        if (type == port.recordType()) {
            boolean taken = port.write(body);
            delivered += taken ? 1 : 0;
            undeliverable += taken ? 0 : 1;
        }
    }

    public long sent() {
        return sent;
    }

    public long delivered() {
        return delivered;
    }

    /** Returns how many packets crossed the link and found no taker. */
    public long undeliverable() {
        return undeliverable;
    }

    @Override
    public void close() throws IOException {
        reader.interrupt();
        try {
            reader.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        port.close();
    }

    private void readUntilClosed() {
        ByteBuffer packet = ByteBuffer.allocate(LARGEST_RECORD_BYTES);
        try {
            while (!Thread.currentThread().isInterrupted()) {
                if (port.read(packet.clear())) {
                    queue.put(packet.flip());
                    onPacket.run();
                }
            }
        } catch (IOException e) {
            failure = e;
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }
}
