package org.otfs.radio.internal.iq;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    /** Opens a file, device or FIFO for writing from its start. Only the opener of a {@link LateOutput} may call it. */
    public static FileChannel openToWrite(Path file) throws IOException {
        try {
            return FileChannel.open(file, CREATE, WRITE, TRUNCATE_EXISTING);
        } catch (IOException e) {
            throw Messages.cannot("write", file.toString(), e);
        }
    }

    /** Returns a stream whose first write replaces what the file holds, even if that write is empty. */
    public static OutputStream openToReplace(Path file) throws IOException {
        LateOutput<OutputStream> output = new LateOutput<>(
                List.of(file), /* overwrite= */ true, () -> Channels.newOutputStream(openToWrite(file)));
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                output.get().write(value);
            }

            @Override
            public void write(byte[] bytes, int from, int count) throws IOException {
                output.get().write(bytes, from, count);
            }

            @Override
            public void close() throws IOException {
                output.close();
            }
        };
    }

    /** Tells whether writing to this path would destroy something. */
    public static boolean hasContent(Path file) {
        return Files.isRegularFile(file) && file.toFile().length() > 0;
    }

    /** Refuses a file that has content, unless it may be and can be overwritten. */
    static void requireWritable(Path file, boolean overwrite) throws IOException {
        refuseDirectory(file);
        if (!hasContent(file)) {
            return;
        }
        if (!overwrite) {
            throw Messages.about(
                    file.toString(), "already exists: choose another name, or replace it with --overwrite");
        }
        try {
            FileChannel.open(file, WRITE).close();
        } catch (IOException e) {
            throw Messages.cannot("write", file.toString(), e);
        }
    }

    /** Returns the next {@code count} bytes, or fewer if the input ends before them. */
    public static ByteBuffer readUpTo(ReadableByteChannel input, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        for (int read = 0; read >= 0 && bytes.hasRemaining(); ) {
            read = input.read(bytes);
        }
        return bytes.flip();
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
