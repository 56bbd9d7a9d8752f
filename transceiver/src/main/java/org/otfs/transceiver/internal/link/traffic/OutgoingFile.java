package org.otfs.transceiver.internal.link.traffic;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.text.UserText;
import org.slf4j.LoggerFactory;

/** A file on its way out. The disk's thread fills one buffer while the link empties the other, so the link never waits. */
final class OutgoingFile {
    private static final int BUFFER_BYTES = 1 << 17;

    private final Path path;
    private final Executor disk;
    private final MessageDigest digest = DigestUtils.getSha256Digest();
    private ByteBuffer emptying = ByteBuffer.allocate(BUFFER_BYTES).flip();
    private long takenBytes;
    private volatile long size;
    private volatile @Nullable ByteBuffer filled;
    private volatile @Nullable IOException failure;

    // The disk's own state.
    private @Nullable InputStream input;
    private long readBytes;

    OutgoingFile(Path path, Executor disk) {
        this.path = path;
        this.disk = disk;
        disk.execute(() -> fill(ByteBuffer.allocate(BUFFER_BYTES)));
    }

    static InputStream open(Path file) throws IOException {
        if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
            throw new IOException("it is not a regular file");
        }
        return Files.newInputStream(file);
    }

    /** Tells whether the disk has brought the next bytes. Once it has, the size is known. */
    boolean isReady() {
        return emptying.hasRemaining() || filled != null;
    }

    long size() {
        return size;
    }

    long takenBytes() {
        return takenBytes;
    }

    /** Returns why no more bytes will come, if the disk has failed. */
    Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Moves up to {@code most} bytes into {@code body}. The file must be ready. */
    void take(ByteBuffer body, int most) {
        if (!emptying.hasRemaining()) {
            ByteBuffer empty = emptying;
            emptying = Objects.requireNonNull(filled);
            filled = null;
            disk.execute(() -> fill(empty));
        }
        int count = Math.min(most, emptying.remaining());
        digest.update(emptying.array(), emptying.position(), count);
        body.put(emptying.array(), emptying.position(), count);
        emptying.position(emptying.position() + count);
        takenBytes += count;
    }

    /** Returns the SHA-256 of the bytes taken. Call it once. */
    byte[] hash() {
        return digest.digest();
    }

    void close() {
        disk.execute(() -> {
            try {
                if (input != null) {
                    input.close();
                }
            } catch (IOException e) {
                LoggerFactory.getLogger(OutgoingFile.class).debug("cannot close a file that was only read", e);
            }
        });
    }

    private void fill(ByteBuffer buffer) {
        try {
            if (input == null) {
                input = open(path);
                size = Files.size(path);
            }
            int count = (int) Math.min(BUFFER_BYTES, size - readBytes);
            if (input.readNBytes(buffer.array(), buffer.arrayOffset(), count) < count) {
                throw new EOFException("it shrank while it was being sent");
            }
            readBytes += count;
            filled = buffer.clear().limit(count);
        } catch (IOException e) {
            failure = UserText.cannot("read", "it", e);
        }
    }
}
