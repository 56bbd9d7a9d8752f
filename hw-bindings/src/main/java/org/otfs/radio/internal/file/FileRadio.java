package org.otfs.radio.internal.file;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.file.FileType.Container;
import org.otfs.radio.internal.iq.FileRequest;
import org.otfs.radio.internal.iq.LateOutput;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleReader;
import org.otfs.radio.internal.iq.SampleWriter;
import org.otfs.radio.internal.iq.SampleWriter.Destination;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.sigmf.SigmfPath;
import org.otfs.radio.internal.sigmf.SigmfSink;
import org.otfs.radio.internal.text.Messages;
import org.slf4j.LoggerFactory;

/** A file or pipe as a radio. Nothing is opened until a side is asked for, and a file has only one side. */
public final class FileRadio implements Radio {
    static final String STANDARD_STREAM = "-";

    private final String path;
    private final RadioSettings settings;
    private final Extras extras;
    private final FileType typeToRead;
    private volatile @Nullable SampleReader source;
    private volatile @Nullable SampleWriter sink;
    private volatile boolean closed;

    /**
     * What a program may add to the settings.
     *
     * @param recordedSettings stored if SigMF is written; other files have no place for them
     * @param warnings takes a line about each setting that cannot act and each flaw that was passed, on any thread
     * @param damage given a file and the size of its samples, returns what to write the samples to
     */
    public record Extras(
            Map<String, String> recordedSettings,
            Consumer<String> warnings,
            BiFunction<WritableByteChannel, Integer, WritableByteChannel> damage) {}

    private FileRadio(String path, RadioSettings settings, Extras extras) {
        this.path = path;
        this.settings = settings;
        this.extras = extras;
        typeToRead = FileType.toRead(path, settings.format());
    }

    /** Makes a radio of the file at {@code path}; {@code -} is standard input and output. It logs its warnings. */
    public static Radio open(String path, RadioSettings settings) {
        return open(path, settings, Map.of());
    }

    /** Makes such a radio that stores {@code recordedSettings} if it writes SigMF. */
    public static Radio open(String path, RadioSettings settings, Map<String, String> recordedSettings) {
        return open(path, settings, new Extras(recordedSettings, FileRadio::log, (bytes, stride) -> bytes));
    }

    /** A logger in a field would have every short run set up the log. */
    private static void log(String warning) {
        LoggerFactory.getLogger(FileRadio.class).warn(warning);
    }

    public static Radio open(String path, RadioSettings settings, Extras extras) {
        if (path.isEmpty()) {
            throw new IllegalArgumentException("file: needs a path, as in file:capture.cf32, or file:- for a pipe");
        }
        return new FileRadio(path, settings, extras);
    }

    /** Tells whether the file at {@code path} is of a kind that states its own sample rate. */
    public static boolean statesItsRate(String path, Optional<String> format) {
        try {
            return switch (FileType.toRead(path, format).container()) {
                case RAW -> RecordingName.ofRaw(path).rateHz().isPresent();
                case SIGMF -> !SigmfPath.parse(path).orElseThrow().isDataAlone();
                case WAV, SDRIQ, GNU_RADIO -> true;
            };
        } catch (IllegalArgumentException e) {
            // Opening it will say what is wrong.
            return false;
        }
    }

    /** Returns the files that the recording at {@code path} is kept in, whether or not they exist. */
    public static List<Path> filesOf(String path) {
        return SigmfPath.parse(path)
                .map(sigmf -> Stream.of(sigmf.ending(), ".sigmf-meta", ".sigmf-data")
                        .map(ending -> Path.of(sigmf.stem() + ending))
                        .toList())
                .or(() -> GnuRadioRecording.Parts.find(path).map(parts -> List.of(parts.headers(), parts.data())))
                .orElseGet(() -> List.of(Path.of(path)));
    }

    @Override
    public synchronized SampleSource source() throws IOException {
        SampleReader opened = source;
        if (opened == null) {
            requireUnused(sink);
            opened = FileSources.open(path, typeToRead, request(typeToRead));
            source = opened;
            closeIfAsked();
        }
        return opened;
    }

    @Override
    public synchronized SampleSink sink() throws IOException {
        SampleWriter opened = sink;
        if (opened == null) {
            requireUnused(source);
            opened = openSink();
            sink = opened;
            closeIfAsked();
        }
        return opened;
    }

    @Override
    public boolean isFullDuplex() {
        return isStandardStream();
    }

    // Not synchronized: opening a FIFO holds the lock until its other end is opened.
    @Override
    public void close() throws IOException {
        closed = true;
        try {
            closeSide(sink);
        } finally {
            closeSide(source);
        }
    }

    private FileRequest request(FileType type) {
        return new FileRequest(settings, type.format(), extras.warnings());
    }

    private SampleWriter openSink() throws IOException {
        String name = isStandardStream() ? "standard output" : path;
        FileType type = FileType.toWrite(path, settings.format());
        boolean wav = type.container() == Container.WAV;
        StreamLayout layout =
                request(type).layoutToWrite(name, type.format().orElse(wav ? SampleFormat.CS16 : SampleFormat.CF32));
        SampleWriter writer;
        if (type.container() == Container.SIGMF) {
            writer = SigmfSink.open(SigmfPath.parse(path).orElseThrow(), layout, settings, extras.recordedSettings());
        } else {
            ByteBuffer header = wav ? WavHeader.encode(layout, WavHeader.UNKNOWN_LENGTH) : ByteBuffer.allocate(0);
            List<Path> files = isStandardStream() ? List.of() : List.of(Path.of(path));
            writer = new SampleWriter(
                    name, new LateOutput<>(files, settings.overwrite(), () -> startFile(name, header, layout)), layout);
        }
        writer.writeThrough(bytes -> extras.damage().apply(bytes, layout.stride()));
        return writer;
    }

    private Destination startFile(String name, ByteBuffer wavHeader, StreamLayout layout) throws IOException {
        FileChannel output = isStandardStream()
                ? new FileOutputStream(FileDescriptor.out).getChannel()
                : SampleFiles.openToWrite(Path.of(path));
        try {
            SampleFiles.writeFully(output, wavHeader);
        } catch (IOException e) {
            output.close();
            throw Messages.cannot("write", name, e);
        }
        if (wavHeader.limit() > 0 && isRegularFile()) {
            return new Destination(output, () -> finishWav(output, layout));
        }
        // Standard output belongs to the program, which may have more to say there.
        return new Destination(output, isStandardStream() ? () -> {} : output);
    }

    private static void finishWav(FileChannel output, StreamLayout layout) throws IOException {
        try (output) {
            if (output.isOpen()) {
                output.write(WavHeader.encode(layout, output.size() - WavHeader.WRITTEN_BYTES), 0);
            }
        }
    }

    private boolean isStandardStream() {
        return path.equals(STANDARD_STREAM);
    }

    private boolean isRegularFile() {
        return !isStandardStream() && Files.isRegularFile(Path.of(path));
    }

    private void requireUnused(@Nullable Closeable otherSide) throws IOException {
        if (closed) {
            throw Messages.about(path, "was closed");
        }
        if (otherSide != null && !isStandardStream()) {
            throw new IllegalArgumentException(Messages.printable(path) + " can be read or written, not both at once");
        }
    }

    private void closeIfAsked() throws IOException {
        if (closed) {
            close();
        }
    }

    private static void closeSide(@Nullable Closeable side) throws IOException {
        if (side != null) {
            side.close();
        }
    }
}
