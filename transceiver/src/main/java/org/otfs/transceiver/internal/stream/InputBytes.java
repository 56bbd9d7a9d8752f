package org.otfs.transceiver.internal.stream;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.files.UserFiles;
import org.otfs.transceiver.internal.text.UserText;

/** A file or a pipe, read ahead by a thread of its own: a read cannot be given a time limit, and a wait can. */
public final class InputBytes implements ByteSupply {
    /** More than the largest frame on four antennas. */
    private static final int BUFFER_BYTES = 1 << 21;

    private static final int READ_BYTES = 1 << 16;

    private enum Origin {
        STORED_FILE,
        PIPE
    }

    private final String name;
    private final InputStream input;
    private final Origin origin;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private long filled;
    private long taken;
    private boolean ended;
    private boolean closed;
    private @Nullable IOException failure;

    private InputBytes(String name, InputStream input, Origin origin) {
        this.name = name;
        this.input = input;
        this.origin = origin;
    }

    /** Opens a file, device or FIFO. */
    public static InputBytes open(Path file) throws IOException {
        InputStream input = UserFiles.read(file);
        return new InputBytes(file.toString(), input, Files.isRegularFile(file) ? Origin.STORED_FILE : Origin.PIPE)
                .started();
    }

    /** Reads a stream that may pause. */
    public static InputBytes ofPipe(String name, InputStream input) {
        return new InputBytes(name, input, Origin.PIPE).started();
    }

    /** A stored file is always waited for, so that its frames never depend on the disk's speed. */
    @Override
    public synchronized boolean awaitMoreThan(int count, long millis) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (filled - taken <= count && !ended) {
            long left = deadline - System.nanoTime();
            if (origin == Origin.STORED_FILE) {
                wait();
            } else if (left > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            } else {
                return false;
            }
        }
        if (failure != null) {
            throw UserText.cannot("read", name, failure);
        }
        return true;
    }

    @Override
    public synchronized int take(byte[] into, int most) {
        int count = (int) Math.min(most, filled - taken);
        int at = (int) (taken % BUFFER_BYTES);
        int beforeWrap = Math.min(count, BUFFER_BYTES - at);
        System.arraycopy(buffer, at, into, 0, beforeWrap);
        System.arraycopy(buffer, 0, into, beforeWrap, count - beforeWrap);
        taken += count;
        if (hasRoom()) {
            notifyAll();
        }
        return count;
    }

    @Override
    public synchronized boolean isExhausted() {
        return ended && failure == null && taken == filled;
    }

    /** The reading thread closes the input, once its read returns. */
    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    private InputBytes started() {
        Thread reader = new Thread(this::readAll, "otfs-input");
        reader.setDaemon(true);
        reader.start();
        return this;
    }

    private void readAll() {
        try (input) {
            for (int at = awaitRoom(); at >= 0; at = awaitRoom()) {
                int count = input.read(buffer, at, Math.min(READ_BYTES, BUFFER_BYTES - at));
                if (count < 0) {
                    break;
                }
                add(count);
            }
            end(null);
        } catch (IOException e) {
            end(e);
        } catch (InterruptedException e) {
            end(new IOException("interrupted", e));
        }
    }

    /** Returns where to read to, or -1 once closed. */
    private synchronized int awaitRoom() throws InterruptedException {
        while (!hasRoom() && !closed) {
            wait();
        }
        return closed ? -1 : (int) (filled % BUFFER_BYTES);
    }

    private boolean hasRoom() {
        return filled - taken <= BUFFER_BYTES - READ_BYTES;
    }

    private synchronized void add(int count) {
        filled += count;
        notifyAll();
    }

    private synchronized void end(@Nullable IOException cause) {
        failure = cause;
        ended = true;
        notifyAll();
    }
}
