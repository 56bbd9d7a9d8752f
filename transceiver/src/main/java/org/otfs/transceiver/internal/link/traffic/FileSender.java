package org.otfs.transceiver.internal.link.traffic;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.link.protocol.Traffic;
import org.otfs.transceiver.internal.text.UserText;

/** Sends files one by one, each after the verdict on the last. A new session starts the current file again. */
public final class FileSender implements Traffic {
    /** Short enough that a packet sharing the link does not wait long behind it. */
    private static final int RECORD_BYTES = 2048;

    private enum Phase {
        OPENING,
        SENDING,
        AWAITING_VERDICT
    }

    private final List<Path> files;
    private final Executor disk;
    private final Consumer<FileReport> listener;

    private @Nullable OutgoingFile outgoing;
    private Phase phase = Phase.OPENING;
    private int current;
    private int stored;
    private byte[] hash = {};
    private boolean saidNoMore;

    /** Checks at once that every file can be read. With no files, it only says so. {@code disk} runs its tasks in order. */
    public FileSender(List<Path> files, Executor disk, Consumer<FileReport> listener) throws IOException {
        this.files = List.copyOf(files);
        this.disk = disk;
        this.listener = listener;
        for (Path file : files) {
            try {
                OutgoingFile.open(file).close();
            } catch (IOException e) {
                throw UserText.cannot("send", file.toString(), e);
            }
        }
    }

    @Override
    public int produce(ByteBuffer body) {
        if (saidNoMore) {
            return NONE;
        }
        if (current == files.size()) {
            saidNoMore = true;
            return Records.NO_MORE_FILES;
        }
        if (outgoing == null) {
            outgoing = new OutgoingFile(files.get(current), disk);
        }
        return switch (phase) {
            case OPENING -> announce(outgoing, body);
            case SENDING -> send(outgoing, body);
            case AWAITING_VERDICT -> NONE;
        };
    }

    @Override
    public void consume(int type, ByteBuffer body) {
        if (type != Records.FILE_VERDICT
                || outgoing == null
                || phase == Phase.OPENING
                || body.remaining() <= Integer.BYTES) {
            return;
        }
        int number = body.getInt();
        FileVerdict verdict = FileVerdict.of(body.get());
        // A refusal may come at any time, but nobody can have stored what is not yet sent.
        boolean sentWhole = phase == Phase.AWAITING_VERDICT && outgoing.takenBytes() == outgoing.size();
        if (number == current && (sentWhole || verdict != FileVerdict.STORED)) {
            conclude(outgoing, verdict);
        }
    }

    @Override
    public void sessionEnded() {
        closeFile();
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
        return outgoing == null || phase == Phase.OPENING
                ? Double.NaN
                : (double) outgoing.takenBytes() / outgoing.size();
    }

    private int announce(OutgoingFile file, ByteBuffer body) {
        if (!file.isReady()) {
            file.failure().ifPresent(unreadable -> conclude(file, FileVerdict.DAMAGED));
            return NONE;
        }
        body.putInt(current).putLong(file.size());
        body.put(String.valueOf(files.get(current).getFileName()).getBytes(StandardCharsets.UTF_8));
        phase = Phase.SENDING;
        return Records.FILE_START;
    }

    /** A file that cannot be read to its end is ended early, so that the other station finds it damaged and drops it. */
    private int send(OutgoingFile file, ByteBuffer body) {
        if (file.takenBytes() == file.size() || file.failure().isPresent()) {
            hash = file.hash();
            body.put(hash);
            phase = Phase.AWAITING_VERDICT;
            return Records.FILE_END;
        }
        if (!file.isReady()) {
            return NONE;
        }
        file.take(body, RECORD_BYTES);
        return Records.FILE_DATA;
    }

    private void conclude(OutgoingFile file, FileVerdict verdict) {
        closeFile();
        String name = files.get(current++).toString();
        if (verdict == FileVerdict.STORED) {
            stored++;
            listener.accept(FileReport.stored(FileReport.Way.SENT, name, file.size(), hash));
        } else {
            FileReport report = FileReport.failed(FileReport.Way.SENT, name, file.size(), verdict);
            listener.accept(file.failure()
                    .map(IOException::getMessage)
                    .map(report::because)
                    .orElse(report));
        }
    }

    private void closeFile() {
        if (outgoing != null) {
            outgoing.close();
        }
        outgoing = null;
        phase = Phase.OPENING;
    }
}
