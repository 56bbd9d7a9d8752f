package org.otfs.transceiver.internal.arrays;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The values of one array so far, in a temporary file: both formats keep each array in one piece, behind its length. */
final class Spool implements Closeable {
    /** Gives the name and the type, and the shape of one row. */
    final NamedArray row;

    private final FileChannel file;

    Spool(NamedArray row, Path temporary) throws IOException {
        this.row = row;
        file = FileChannel.open(
                temporary,
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    static void writeFully(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            at += file.write(bytes, at);
        }
    }

    void write(int rowIndex, NamedArray values) throws IOException {
        writeFully(file, values.bytes.clear(), (long) rowIndex * row.byteCount());
    }

    /** Fills what remains of {@code bytes}. */
    void read(long position, ByteBuffer bytes) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            int count = file.read(bytes, at);
            if (count < 0) {
                throw new EOFException("a temporary file was cut short");
            }
            at += count;
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
