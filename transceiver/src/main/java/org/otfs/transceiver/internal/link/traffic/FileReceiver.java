package org.otfs.transceiver.internal.link.traffic;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.link.protocol.Traffic;
import org.otfs.transceiver.internal.text.UserText;

/** Stores the other station's files in one folder, and answers each with a verdict. */
public final class FileReceiver implements Traffic {
    private static final int HASH_BYTES = 32;

    /** Packets share the stream with files, so a slow disk cannot hold the sender back: its bytes wait here. */
    private static final long MOST_WAITING_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 4);

    /** Only a sender that does not wait for its verdicts can reach this. */
    private static final int MOST_UNSETTLED_FILES = 16;

    private final @Nullable Path folder;
    private final Consumer<FileReport> listener;
    private final Executor disk;
    private final WriteBuffers buffers = new WriteBuffers(MOST_WAITING_BYTES);
    private final Queue<IncomingFile> unsettled = new ArrayDeque<>();

    /** The file whose verdict the sender waits for. */
    private @Nullable IncomingFile incoming;

    private @Nullable FileVerdict unsentVerdict;
    private int verdictNumber;

    /** The file that a lost session cut short. It is no loss if it comes again. */
    private @Nullable String interruptedName;

    private boolean anyStored;
    private boolean anyLost;
    private boolean heardNoMore;

    /** Makes the folder if need be. With no folder, every file is refused. {@code disk} runs its tasks in order. */
    public FileReceiver(@Nullable Path folder, Executor disk, Consumer<FileReport> listener) throws IOException {
        this.folder = folder;
        this.disk = disk;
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
        collectReports();
        if (unsentVerdict == null) {
            return NONE;
        }
        body.putInt(verdictNumber).put(unsentVerdict.code());
        unsentVerdict = null;
        return Records.FILE_VERDICT;
    }

    @Override
    public void consume(int type, ByteBuffer body) {
        if (type == Records.FILE_START && body.remaining() >= Integer.BYTES + Long.BYTES) {
            start(body);
        } else if (type == Records.FILE_DATA && incoming != null) {
            incoming.append(body);
        } else if (type == Records.FILE_END && incoming != null) {
            byte[] hash = new byte[Math.min(HASH_BYTES, body.remaining())];
            body.get(hash);
            incoming.end(hash);
        } else if (type == Records.NO_MORE_FILES) {
            interrupt();
            heardNoMore = true;
        }
        collectReports();
    }

    /** Has the disk remove whatever has arrived of an unfinished file. */
    @Override
    public void sessionEnded() {
        interrupt();
        unsentVerdict = null;
    }

    /** Reports the files that the disk has settled since the last call. */
    public void collectReports() {
        while (!unsettled.isEmpty() && unsettled.element().isSettled()) {
            IncomingFile file = unsettled.remove();
            // One that failed early still holds a buffer.
            file.abandon();
            file.report().ifPresent(this::note);
            if (file.equals(incoming)) {
                incoming = null;
                answer(file.number, file.report().orElseThrow().verdict());
            }
        }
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
        return !anyLost && interruptedName == null && unsettled.isEmpty();
    }

    /** Returns the share of the current file that has arrived; NaN between files. */
    public double progress() {
        return incoming == null ? Double.NaN : incoming.progress();
    }

    private void interrupt() {
        if (incoming != null && incoming.abandon()) {
            interruptedName = incoming.name;
        }
        incoming = null;
    }

    private void start(ByteBuffer body) {
        interrupt();
        int number = body.getInt();
        long size = body.getLong();
        String name = SafeNames.safe(StandardCharsets.UTF_8.decode(body).toString());
        anyLost |= interruptedName != null && !interruptedName.equals(name);
        interruptedName = null;
        heardNoMore = false;
        if (folder == null || unsettled.size() == MOST_UNSETTLED_FILES) {
            FileVerdict refusal = folder == null ? FileVerdict.NOT_RECEIVING : FileVerdict.TOO_SLOW;
            note(FileReport.failed(FileReport.Way.RECEIVED, name, size, refusal));
            answer(number, refusal);
        } else {
            incoming = new IncomingFile(number, name, size, folder, disk, buffers);
            unsettled.add(incoming);
            incoming.begin();
        }
    }

    private void answer(int number, FileVerdict verdict) {
        verdictNumber = number;
        unsentVerdict = verdict;
    }

    private void note(FileReport report) {
        anyStored |= report.verdict() == FileVerdict.STORED;
        anyLost |= report.verdict() != FileVerdict.STORED;
        listener.accept(report);
    }

    private IOException cannotStore(IOException cause) {
        return UserText.cannot("store files in", String.valueOf(folder), cause);
    }
}
