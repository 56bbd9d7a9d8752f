package org.otfs.transceiver.internal.link.traffic;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.link.protocol.Traffic;
import org.otfs.transceiver.internal.text.UserText;

/** Sends files one by one, each after the verdict on the last. A new session starts the current file again. */
public final class FileSender implements Traffic, Closeable {
    /** Short enough that a packet sharing the link does not wait long behind it. */
    private static final int RECORD_BYTES = 2048;

    private static final int READ_AHEAD_BYTES = 1 << 16;

    private final List<Path> files;
    private final Consumer<FileReport> listener;
    private final MessageDigest digest = DigestUtils.getSha256Digest();
    private @Nullable InputStream input;
    private int current;
    private int stored;
    private long size;
    private long position;
    private String hash = "";
    private boolean awaitsVerdict;
    private boolean saidNoMore;

    /** Checks at once that every file can be read. With no files, it only says that there are none. */
    public FileSender(List<Path> files, Consumer<FileReport> listener) throws IOException {
        this.files = List.copyOf(files);
        this.listener = listener;
        for (Path file : files) {
            open(file).close();
        }
    }

    @Override
    public int produce(ByteBuffer body) throws IOException {
        if (awaitsVerdict || saidNoMore) {
            return NONE;
        }
        if (current == files.size()) {
            saidNoMore = true;
            return Records.NO_MORE_FILES;
        }
        Path file = files.get(current);
        if (input == null) {
            input = open(file);
            position = 0;
            digest.reset();
            body.putInt(current).putLong(size);
            body.put(String.valueOf(file.getFileName()).getBytes(StandardCharsets.UTF_8));
            return Records.FILE_START;
        }
        if (position < size) {
            read(input, file, body);
            return Records.FILE_DATA;
        }
        byte[] sum = digest.digest();
        hash = HexFormat.of().formatHex(sum);
        body.put(sum);
        awaitsVerdict = true;
        return Records.FILE_END;
    }

    @Override
    public void consume(int type, ByteBuffer body) throws IOException {
        if (type != Records.FILE_VERDICT || input == null || body.remaining() <= Integer.BYTES) {
            return;
        }
        int number = body.getInt();
        FileVerdict verdict = FileVerdict.of(body.get());
        // A refusal may come at any time, but nobody can have stored what is not yet sent.
        if (number == current && (awaitsVerdict || verdict != FileVerdict.STORED)) {
            close();
            boolean isStored = verdict == FileVerdict.STORED;
            stored += isStored ? 1 : 0;
            listener.accept(new FileReport(
                    FileReport.Way.SENT, files.get(current++).toString(), size, isStored ? hash : "", verdict));
        }
    }

    @Override
    public void sessionEnded() throws IOException {
        close();
        saidNoMore = false;
    }

    /** Tells whether every file has its verdict, and the link has been given the record that says so. */
    public boolean isFinished() {
        return saidNoMore;
    }

    public boolean areAllStored() {
        return stored == files.size();
    }

    /** Returns the share of the current file that the link has taken; NaN between files. */
    public double progress() {
        return input == null ? Double.NaN : (double) position / size;
    }

    @Override
    public void close() throws IOException {
        awaitsVerdict = false;
        InputStream open = input;
        input = null;
        if (open != null) {
            open.close();
        }
    }

    private InputStream open(Path file) throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw new IOException("it is not a regular file");
            }
            size = attributes.size();
            return new BufferedInputStream(Files.newInputStream(file), READ_AHEAD_BYTES);
        } catch (IOException e) {
            throw UserText.cannot("send", file.toString(), e);
        }
    }

    private void read(InputStream from, Path file, ByteBuffer body) throws IOException {
        int count = (int) Math.min(RECORD_BYTES, size - position);
        try {
            if (from.readNBytes(body.array(), body.arrayOffset(), count) < count) {
                throw new EOFException("it shrank while it was being sent");
            }
        } catch (IOException e) {
            throw UserText.cannot("send", file.toString(), e);
        }
        digest.update(body.array(), body.arrayOffset(), count);
        body.position(count);
        position += count;
    }
}
