package org.otfs.radio.internal.sigmf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/**
 * A metadata file that grows on disk and is whole JSON after every step, so nothing is kept in memory or left to do at
 * the end.
 *
 * <pre>{"global": {...}, "captures": [ ... blank room ... ], "annotations": [ ... ]}</pre>
 *
 * A capture overwrites blanks. Annotations overwrite the closing brackets, once blanks have claimed the disk space.
 */
final class MetadataFile implements Closeable {
    private static final int PAGE_BYTES = 4096;
    private static final int ROOM_GROWTH = 4;
    private static final String MIDDLE = "\n],\n\"annotations\": [";
    private static final String END = "\n]\n}\n";

    private final Path path;
    private FileChannel file;
    private long capturesEnd;
    private long roomEnd;
    private long annotationsEnd;
    private int captures;
    private boolean annotated;

    MetadataFile(Path path, JsonNode global) throws IOException {
        this.path = path;
        String head = "{\n\"global\": " + global.toPrettyString() + ",\n\"captures\": [";
        capturesEnd = head.getBytes(UTF_8).length;
        roomEnd = capturesEnd + PAGE_BYTES / ROOM_GROWTH;
        annotationsEnd = roomEnd + MIDDLE.length();
        file = FileChannel.open(path, CREATE, READ, WRITE, TRUNCATE_EXISTING);
        try {
            write(file, head + " ".repeat((int) (roomEnd - capturesEnd)) + MIDDLE + END, 0);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Adds a capture, whose JSON is ASCII. */
    void addCapture(JsonNode capture) throws IOException {
        if (captures == MetadataParser.MAX_CAPTURES) {
            throw new IOException("it has reached the limit of " + captures + " gaps");
        }
        String entry = (captures == 0 ? "\n  " : ",\n  ") + capture;
        // A kill can cut a write short only between pages, so no entry lies across two.
        long leftInPage = PAGE_BYTES - capturesEnd % PAGE_BYTES;
        long at = entry.length() > leftInPage ? capturesEnd + leftInPage : capturesEnd;
        if (at + entry.length() > roomEnd) {
            widenRoom();
        }
        write(file, entry, at);
        capturesEnd = at + entry.length();
        captures++;
    }

    /** Adds at least one annotation, whose JSON is ASCII. */
    void addAnnotations(List<JsonNode> annotations) throws IOException {
        StringBuilder entries = new StringBuilder();
        for (JsonNode annotation : annotations) {
            entries.append(annotated || !entries.isEmpty() ? ",\n  " : "\n  ").append(annotation);
        }
        blank(file, annotationsEnd + END.length(), entries.length());
        write(file, entries + END, annotationsEnd);
        annotationsEnd += entries.length();
        annotated = true;
    }

    /** Replaces the file, in one step, by a copy with more room for captures. */
    private void widenRoom() throws IOException {
        long added = roomEnd * (ROOM_GROWTH - 1);
        Path real = path.toRealPath();
        Path wider = real.resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            try (FileChannel copy = FileChannel.open(wider, CREATE_NEW, WRITE)) {
                copy(0, roomEnd, copy.position(0));
                blank(copy, roomEnd, added);
                copy(roomEnd, annotationsEnd + END.length(), copy.position(roomEnd + added));
            }
            file.close();
            Files.move(wider, real, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(wider);
        }
        file = FileChannel.open(real, READ, WRITE);
        roomEnd += added;
        annotationsEnd += added;
    }

    private void copy(long from, long to, FileChannel target) throws IOException {
        for (long at = from; at < to; ) {
            long copied = file.transferTo(at, to - at, target);
            if (copied == 0) {
                throw new IOException("another program has cut it short");
            }
            at += copied;
        }
    }

    private static void blank(FileChannel target, long at, long count) throws IOException {
        for (long done = 0; done < count; done += PAGE_BYTES) {
            write(target, " ".repeat((int) Math.min(PAGE_BYTES, count - done)), at + done);
        }
    }

    private static void write(FileChannel target, String text, long at) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
        while (bytes.hasRemaining()) {
            target.write(bytes, at + bytes.position());
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
