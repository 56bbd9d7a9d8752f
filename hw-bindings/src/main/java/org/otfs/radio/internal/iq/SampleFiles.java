package org.otfs.radio.internal.iq;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.otfs.radio.internal.text.Messages;

/** Opens files, with one-line failures and no unasked overwriting. */
public final class SampleFiles {
    private SampleFiles() {}

    /** Opens a file, device or FIFO for reading. */
    public static FileChannel openToRead(Path file) throws IOException {
        refuseDirectory(file);
        try {
            return FileChannel.open(file);
        } catch (IOException e) {
            throw Messages.cannot("read", file.toString(), e);
        }
    }

    /** Opens a file, device or FIFO for writing from its start. */
    public static FileChannel openToWrite(Path file, boolean overwrite) throws IOException {
        requireWritable(file, overwrite);
        try {
            return FileChannel.open(file, CREATE, WRITE, TRUNCATE_EXISTING);
        } catch (IOException e) {
            throw Messages.cannot("write", file.toString(), e);
        }
    }

    /** Refuses a regular file that has content, unless it may be overwritten. */
    public static void requireWritable(Path file, boolean overwrite) throws IOException {
        refuseDirectory(file);
        if (!overwrite && Files.isRegularFile(file) && Files.size(file) > 0) {
            throw Messages.about(
                    file.toString(), "already exists: choose another name, or replace it with --overwrite");
        }
    }

    /** Writes all that remains of {@code bytes}. */
    public static void writeFully(WritableByteChannel output, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            output.write(bytes);
        }
    }

    private static void refuseDirectory(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw Messages.about(file.toString(), "is a directory, not a file");
        }
    }
}
