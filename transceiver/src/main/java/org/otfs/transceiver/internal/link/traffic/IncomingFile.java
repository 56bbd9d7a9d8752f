package org.otfs.transceiver.internal.link.traffic;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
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

/** A file on its way in. It grows under a hidden name, which no sender can ask for, and closing removes that name. */
final class IncomingFile implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int NUMBERS_TRIED_IN_ORDER = 1000;

    final int number;
    final String name;
    final long size;
    private final Path partial;
    private final FileChannel channel;
    private final OutputStream output;
    private final MessageDigest digest = DigestUtils.getSha256Digest();
    private long position;

    IncomingFile(Path folder, int number, String name, long size) throws IOException {
        this.number = number;
        this.name = name;
        this.size = size;
        partial = folder.resolve(".otfs-" + UUID.randomUUID() + ".part");
        channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        output = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES);
    }

    /** Appends bytes, unless they go beyond the size that was announced. */
    boolean append(ByteBuffer bytes) throws IOException {
        if (bytes.remaining() > size - position) {
            return false;
        }
        position += bytes.remaining();
        output.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
        digest.update(bytes);
        return true;
    }

    boolean isWhole(byte[] hash) {
        return position == size && MessageDigest.isEqual(hash, digest.digest());
    }

    double progress() {
        return (double) position / size;
    }

    /** Puts the bytes on the disk, and only then gives them the first name that is free. */
    Path publish() throws IOException {
        output.flush();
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
