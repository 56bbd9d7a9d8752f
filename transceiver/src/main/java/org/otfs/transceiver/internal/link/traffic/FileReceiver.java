package org.otfs.transceiver.internal.link.traffic;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.link.protocol.Traffic;
import org.otfs.transceiver.internal.text.UserText;

/** Stores the other station's files in one folder, and answers each with a verdict. */
public final class FileReceiver implements Traffic, Closeable {
    private static final int HASH_BYTES = 32;

    private final @Nullable Path folder;
    private final Consumer<FileReport> listener;
    private @Nullable IncomingFile incoming;
    private @Nullable FileVerdict unsentVerdict;
    private int verdictNumber;

    /** The file that a lost session cut short. It is no loss if it comes again. */
    private @Nullable String interruptedName;

    private boolean anyStored;
    private boolean anyLost;
    private boolean heardNoMore;

    /** Makes the folder if need be. With no folder, every file is refused. */
    public FileReceiver(@Nullable Path folder, Consumer<FileReport> listener) throws IOException {
        this.folder = folder;
        this.listener = listener;
        try {
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (folder != null && !Files.isWritable(folder)) {
                throw new AccessDeniedException(folder.toString());
            }
        } catch (FileAlreadyExistsException e) {
            throw cannotStore(new IOException("it is not a folder", e));
        } catch (IOException e) {
            throw cannotStore(e);
        }
    }

    @Override
    public int produce(ByteBuffer body) {
        if (unsentVerdict == null) {
            return NONE;
        }
        body.putInt(verdictNumber).put(unsentVerdict.code());
        unsentVerdict = null;
        return Records.FILE_VERDICT;
    }

    @Override
    public void consume(int type, ByteBuffer body) throws IOException {
        IncomingFile file = incoming;
        try {
            if (type == Records.FILE_START && body.remaining() >= Integer.BYTES + Long.BYTES) {
                start(body);
            } else if (type == Records.FILE_DATA && file != null && !file.append(body)) {
                discard(file);
            } else if (type == Records.FILE_END && file != null) {
                finish(file, body);
            } else if (type == Records.NO_MORE_FILES) {
                close();
                heardNoMore = true;
            }
        } catch (IOException e) {
            throw cannotStore(e);
        }
    }

    @Override
    public void sessionEnded() throws IOException {
        close();
        unsentVerdict = null;
    }

    /** Tells whether the other station has said that no more files follow. */
    public boolean isFinished() {
        return heardNoMore && unsentVerdict == null;
    }

    public boolean hasStoredAny() {
        return anyStored;
    }

    /** Tells whether every file that was begun has been stored. */
    public boolean areAllStored() {
        return !anyLost && interruptedName == null && incoming == null;
    }

    /** Returns the share of the current file that has arrived; NaN between files. */
    public double progress() {
        return incoming == null ? Double.NaN : incoming.progress();
    }

    /** Removes whatever has arrived of an unfinished file. */
    @Override
    public void close() throws IOException {
        IncomingFile file = incoming;
        if (file != null) {
            interruptedName = file.name;
            release(file);
        }
    }

    private void start(ByteBuffer body) throws IOException {
        close();
        int number = body.getInt();
        long size = body.getLong();
        String name = SafeNames.safe(StandardCharsets.UTF_8.decode(body).toString());
        anyLost |= interruptedName != null && !interruptedName.equals(name);
        interruptedName = null;
        heardNoMore = false;
        if (folder == null) {
            answer(number, new FileReport(FileReport.Way.RECEIVED, name, size, "", FileVerdict.NOT_RECEIVING));
        } else if (size < 0 || size > Files.getFileStore(folder).getUsableSpace()) {
            answer(number, new FileReport(FileReport.Way.RECEIVED, name, size, "", FileVerdict.NO_ROOM));
        } else {
            incoming = new IncomingFile(folder, number, name, size);
        }
    }

    private void finish(IncomingFile file, ByteBuffer body) throws IOException {
        byte[] hash = new byte[Math.min(HASH_BYTES, body.remaining())];
        body.get(hash);
        if (file.isWhole(hash)) {
            String path = file.publish().toString();
            release(file);
            answer(
                    file.number,
                    new FileReport(
                            FileReport.Way.RECEIVED,
                            path,
                            file.size,
                            HexFormat.of().formatHex(hash),
                            FileVerdict.STORED));
        } else {
            discard(file);
        }
    }

    private void discard(IncomingFile file) throws IOException {
        release(file);
        answer(file.number, new FileReport(FileReport.Way.RECEIVED, file.name, file.size, "", FileVerdict.DAMAGED));
    }

    private void release(IncomingFile file) throws IOException {
        incoming = null;
        file.close();
    }

    private void answer(int number, FileReport report) {
        verdictNumber = number;
        unsentVerdict = report.verdict();
        anyStored |= report.verdict() == FileVerdict.STORED;
        anyLost |= report.verdict() != FileVerdict.STORED;
        listener.accept(report);
    }

    private IOException cannotStore(IOException cause) {
        return UserText.cannot("store files in", String.valueOf(folder), cause);
    }
}
