package org.otfs.transceiver.internal.link.traffic;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.text.UserText;
import org.slf4j.LoggerFactory;

/**
 * A file on its way in. The link's calls only copy bytes and queue steps for the disk's thread, so they never wait and
 * never fail. That thread settles the file, and until then its sender sends no other.
 */
final class IncomingFile {
    final int number;
    final String name;

    private final long size;
    private final Path folder;
    private final Executor disk;
    private final WriteBuffers buffers;
    private volatile boolean givenUp;
    private volatile boolean settled;
    private volatile @Nullable FileReport report;

    // The link's own state.
    private @Nullable ByteBuffer filling;
    private long position;
    private boolean ended;

    // The disk's own state.
    private @Nullable PartFile part;

    private interface DiskStep {
        void run() throws IOException;
    }

    IncomingFile(int number, String name, long size, Path folder, Executor disk, WriteBuffers buffers) {
        this.number = number;
        this.name = name;
        this.size = size;
        this.folder = folder;
        this.disk = disk;
        this.buffers = buffers;
    }

    void begin() {
        disk.execute(() -> attempt(() -> {
            if (size < 0 || size > Files.getFileStore(folder).getUsableSpace()) {
                settle(failure(FileVerdict.NO_ROOM));
            } else {
                part = new PartFile(folder);
            }
        }));
    }

    void append(ByteBuffer bytes) {
        if (bytes.remaining() > size - position) {
            giveUp(failure(FileVerdict.DAMAGED));
        }
        while (!ended && bytes.hasRemaining()) {
            ByteBuffer buffer = filling == null ? buffers.claim() : filling;
            if (buffer == null) {
                giveUp(failure(FileVerdict.TOO_SLOW));
                return;
            }
            int count = Math.min(bytes.remaining(), buffer.remaining());
            buffer.put(buffer.position(), bytes, bytes.position(), count);
            bytes.position(bytes.position() + count);
            filling = buffer.position(buffer.position() + count);
            position += count;
            if (!buffer.hasRemaining()) {
                handOver();
            }
        }
    }

    void end(byte[] hash) {
        if (!ended) {
            ended = true;
            handOver();
            disk.execute(() -> attempt(() -> store(hash)));
        }
    }

    /** Drops the file without a report, and tells whether it did. One that has come whole is left to the disk. */
    boolean abandon() {
        boolean unfinished = !ended;
        giveUp(null);
        return unfinished;
    }

    double progress() {
        return (double) position / size;
    }

    /** Tells whether the file has its name or has been removed. */
    boolean isSettled() {
        return settled;
    }

    /** Returns what became of a settled file, unless it was abandoned. */
    Optional<FileReport> report() {
        return Optional.ofNullable(report);
    }

    private void giveUp(@Nullable FileReport why) {
        if (!ended) {
            ended = true;
            givenUp = true;
            handOver();
            disk.execute(() -> settle(why));
        }
    }

    private void handOver() {
        ByteBuffer full = filling;
        filling = null;
        if (full != null) {
            disk.execute(() -> {
                attempt(() -> Objects.requireNonNull(part).append(full.flip()));
                buffers.release(full);
            });
        }
    }

    private void attempt(DiskStep step) {
        try {
            if (!settled && !givenUp) {
                step.run();
            }
        } catch (IOException | RuntimeException e) {
            String reason = UserText.cannot("store it in", folder.toString(), e).getMessage();
            settle(failure(lacksRoom() ? FileVerdict.NO_ROOM : FileVerdict.NOT_WRITTEN)
                    .because(String.valueOf(reason)));
        }
    }

    /** Java does not say why a write failed, so the file system is asked. */
    private boolean lacksRoom() {
        try {
            return Files.getFileStore(folder).getUsableSpace() < size - (part == null ? 0 : part.writtenBytes());
        } catch (IOException unknown) {
            return false;
        }
    }

    private void store(byte[] hash) throws IOException {
        PartFile whole = Objects.requireNonNull(part);
        settle(
                whole.matches(size, hash)
                        ? FileReport.stored(
                                FileReport.Way.RECEIVED, whole.publish(name).toString(), size, hash)
                        : failure(FileVerdict.DAMAGED));
    }

    private void settle(@Nullable FileReport outcome) {
        if (settled) {
            return;
        }
        try {
            if (part != null) {
                part.close();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(IncomingFile.class)
                    .warn(
                            "{}",
                            UserText.cannot("remove a hidden file from", folder.toString(), e)
                                    .getMessage());
        }
        report = outcome;
        settled = true;
    }

    private FileReport failure(FileVerdict verdict) {
        return FileReport.failed(FileReport.Way.RECEIVED, name, size, verdict);
    }
}
