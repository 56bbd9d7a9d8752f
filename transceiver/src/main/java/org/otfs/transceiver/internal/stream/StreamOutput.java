package org.otfs.transceiver.internal.stream;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.otfs.transceiver.internal.files.UserFiles;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.text.UserText;

/** Writes a stream to a file or a pipe as it arrives, unbuffered so that no failure loses any, and tells of each gap. */
public final class StreamOutput implements StreamListener, Closeable {
    private static final int MOST_LISTED_GAPS = 10_000;

    /**
     * A place where data is missing.
     *
     * @param atByte how many bytes of the output precede it
     * @param frames how many frames are missing; 0 where a stream's end is, and with it their number
     */
    public record Gap(long atByte, int frames) {}

    private final String name;
    private final OutputStream output;
    private final Consumer<String> notes;
    private final List<Gap> gaps = new ArrayList<>();
    private long written;

    /** Sends a line about each gap and restart to {@code notes}. */
    public StreamOutput(String name, OutputStream output, Consumer<String> notes) {
        this.name = name;
        this.output = output;
        this.notes = notes;
    }

    /** Creates a file, or replaces it when the stream's first frame arrives. */
    public static StreamOutput open(Path file, Consumer<String> notes) throws IOException {
        return new StreamOutput(file.toString(), UserFiles.replace(file), notes);
    }

    /** Returns the first 10,000 gaps, once the stream is finished. */
    public List<Gap> gaps() {
        return List.copyOf(gaps);
    }

    @Override
    public void onBytes(LayerBuffer frame) throws IOException {
        try {
            output.write(frame.payload(), 0, frame.payloadBytes());
        } catch (IOException e) {
            throw UserText.cannot("write", name, e);
        }
        written += frame.payloadBytes();
    }

    @Override
    public void onGap(int sequence, int frames) {
        list(frames, frames == 1 ? "frame " + sequence + " is" : frames + " frames from " + sequence + " on are");
    }

    @Override
    public void onMissingEnd() {
        list(0, "the end of the stream is");
    }

    @Override
    public void onRestart() {
        notes.accept("the transmitter restarted: a new stream begins at byte " + written);
    }

    @Override
    public void close() throws IOException {
        try {
            output.close();
        } catch (IOException e) {
            throw UserText.cannot("write", name, e);
        }
    }

    private void list(int frames, String what) {
        notes.accept("gap at byte " + written + ": " + what + " missing");
        if (gaps.size() < MOST_LISTED_GAPS) {
            gaps.add(new Gap(written, frames));
        }
    }
}
