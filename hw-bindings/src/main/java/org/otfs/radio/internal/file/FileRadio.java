package org.otfs.radio.internal.file;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.file.FileType.Container;
import org.otfs.radio.internal.iq.LateOutput;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleReader;
import org.otfs.radio.internal.iq.SampleReader.Segment;
import org.otfs.radio.internal.iq.SampleWriter;
import org.otfs.radio.internal.iq.SampleWriter.Destination;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.sigmf.SigmfPath;
import org.otfs.radio.internal.sigmf.SigmfSink;
import org.otfs.radio.internal.sigmf.SigmfSource;
import org.otfs.radio.internal.text.Messages;

/** A file or pipe as a radio. Nothing is opened until a side is asked for, and a file has only one side. */
public final class FileRadio implements Radio {
    static final String STANDARD_STREAM = "-";

    private final String path;
    private final RadioSettings settings;
    private final Map<String, String> recordedSettings;
    private final FileType type;
    private volatile @Nullable SampleReader source;
    private volatile @Nullable SampleWriter sink;
    private volatile boolean closed;

    private FileRadio(String path, RadioSettings settings, Map<String, String> recordedSettings) {
        this.recordedSettings = Map.copyOf(recordedSettings);
        this.path = path;
        this.settings = settings;
        type = FileType.of(path, settings.format());
    }

    /** Makes a radio of the file at {@code path}; {@code -} is standard input and output. */
    public static Radio open(String path, RadioSettings settings) {
        return open(path, settings, Map.of());
    }

    /** Makes a radio that stores {@code recordedSettings} if it writes SigMF. Other files have no place for them. */
    public static Radio open(String path, RadioSettings settings, Map<String, String> recordedSettings) {
        if (path.isEmpty()) {
            throw new IllegalArgumentException("file: needs a path, as in file:capture.cf32, or file:- for a pipe");
        }
        return new FileRadio(path, settings, recordedSettings);
    }

    @Override
    public synchronized SampleSource source() throws IOException {
        SampleReader opened = source;
        if (opened == null) {
            requireUnused(sink);
            opened = openSource();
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

    private SampleReader openSource() throws IOException {
        if (type.container() == Container.SIGMF) {
            return SigmfSource.open(SigmfPath.parse(path).orElseThrow(), settings, type.format());
        }
        int channels = Math.max(1, settings.rxChannels());
        String name = isStandardStream() ? "standard input" : path;
        FileChannel input = isStandardStream()
                ? new FileInputStream(FileDescriptor.in).getChannel()
                : SampleFiles.openToRead(Path.of(path));
        try {
            if (type.container() == Container.RAW) {
                StreamLayout layout = askedLayout(name, channels);
                return new SampleReader(name, input, layout, channels, List.of(Segment.TO_THE_END));
            }
            WavHeader header = WavHeader.read(name, input, isRegularFile() ? input.size() : 0);
            double rateHz = StreamLayout.settleRateHz(name, settings, header.sampleRateHz());
            StreamLayout layout = new StreamLayout(header.format(), header.channels(), rateHz);
            layout.requireFormat(name, type.format());
            Segment data = new Segment(0, header.dataBytes() / layout.stride(), 0);
            return new SampleReader(name, input, layout, channels, List.of(data));
        } catch (IOException | RuntimeException e) {
            input.close();
            throw e;
        }
    }

    private SampleWriter openSink() throws IOException {
        String name = isStandardStream() ? "standard output" : path;
        StreamLayout layout = askedLayout(name, Math.max(1, settings.txChannels()));
        if (type.container() == Container.SIGMF) {
            return SigmfSink.open(SigmfPath.parse(path).orElseThrow(), layout, settings, recordedSettings);
        }
        boolean wav = type.container() == Container.WAV;
        ByteBuffer header = wav ? WavHeader.encode(layout, WavHeader.UNKNOWN_LENGTH) : ByteBuffer.allocate(0);
        List<Path> files = isStandardStream() ? List.of() : List.of(Path.of(path));
        return new SampleWriter(
                name, new LateOutput<>(files, settings.overwrite(), () -> startFile(name, header, layout)), layout);
    }

    private Destination startFile(String name, ByteBuffer header, StreamLayout layout) throws IOException {
        FileChannel output = isStandardStream()
                ? new FileOutputStream(FileDescriptor.out).getChannel()
                : SampleFiles.openToWrite(Path.of(path));
        try {
            SampleFiles.writeFully(output, header);
        } catch (IOException e) {
            output.close();
            throw Messages.cannot("write", name, e);
        }
        if (type.container() == Container.WAV && isRegularFile()) {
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

    private StreamLayout askedLayout(String name, int channels) {
        SampleFormat usual = type.container() == Container.WAV ? SampleFormat.CS16 : SampleFormat.CF32;
        double rateHz = StreamLayout.settleRateHz(name, settings, OptionalDouble.empty());
        return new StreamLayout(type.format().orElse(usual), channels, rateHz);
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
