package org.otfs.transceiver.internal.ber.campaign;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads lines of UTF-8 and knows the byte at which the next one starts, so that another reader can go on from there. */
final class LineReader implements Closeable {
    private final InputStream input;
    private final byte[] buffer = new byte[8192];
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private int at;
    private int filled;
    private long offset;

    LineReader(Path file, long offset) throws IOException {
        input = Channels.newInputStream(FileChannel.open(file).position(offset));
        this.offset = offset;
    }

    long offset() {
        return offset;
    }

    boolean hasNext() throws IOException {
        if (at == filled) {
            at = 0;
            // The end, as -1, stays: another shard may yet append the rest of a line that was read in part.
            filled = input.read(buffer);
        }
        return at < filled;
    }

    /** Returns the next line, without a byte-order mark or white space around it. */
    String next() throws IOException {
        line.reset();
        byte last = 0;
        for (boolean ended = false; !ended && hasNext(); ) {
            int start = at;
            while (!ended && at < filled) {
                last = buffer[at++];
                ended = last == '\n' || last == '\r';
            }
            line.write(buffer, start, at - start);
        }
        if (last == '\r' && hasNext() && buffer[at] == '\n') {
            line.write(buffer[at++]);
        }
        offset += line.size();
        return line.toString(StandardCharsets.UTF_8).replace("\uFEFF", "").strip();
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
