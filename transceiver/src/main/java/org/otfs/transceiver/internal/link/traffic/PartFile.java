package org.otfs.transceiver.internal.link.traffic;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A received file on the disk. It grows under a hidden name, which no sender can ask for, and closing removes that
 * name.
 */
final class PartFile implements Closeable {
    private static final int NUMBERS_TRIED_IN_ORDER = 1000;

    private final Path partial;
    private final FileChannel channel;
    private final MessageDigest digest = DigestUtils.getSha256Digest();
    private long writtenBytes;

    PartFile(Path folder) throws IOException {
        partial = folder.resolve(".otfs-" + UUID.randomUUID() + ".part");
        channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    void append(ByteBuffer bytes) throws IOException {
        digest.update(bytes);
        bytes.rewind();
        while (bytes.hasRemaining()) {
            writtenBytes += channel.write(bytes);
        }
    }

    long writtenBytes() {
        return writtenBytes;
    }

    boolean matches(long size, byte[] hash) {
        return writtenBytes == size && MessageDigest.isEqual(hash, digest.digest());
    }

    /** Puts the bytes on the disk, and only then gives them the first name that is free. */
    Path publish(String name) throws IOException {
        channel.force(false);
        channel.close();
        Path target = partial.resolveSibling(name);
        for (int tries = 1; !claim(target); tries++) {
            long suffix = tries < NUMBERS_TRIED_IN_ORDER
                    ? tries
                    : ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
            target = partial.resolveSibling(SafeNames.numbered(name, suffix));
        }
        return target;
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private boolean claim(Path target) throws IOException {
        try {
            // Unlike a rename, a link fails if the name is taken, with no moment between looking and acting.
            Files.createLink(target, partial);
            return true;
        } catch (FileAlreadyExistsException taken) {
            return false;
        } catch (UnsupportedOperationException | FileSystemException noHardLinks) {
            try {
                Files.move(partial, target);
                return true;
            } catch (FileAlreadyExistsException taken) {
                return false;
            }
        }
    }
}
