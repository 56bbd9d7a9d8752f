package org.otfs.radio.internal.sigmf;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.iq.LateOutput;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.iq.SampleWriter;
import org.otfs.radio.internal.iq.SampleWriter.Destination;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.text.Messages;

/** Opens a recording for a transmitter to write. */
public final class SigmfSink {
    private static final int BUFFER_BYTES = 1 << 16;

    private SigmfSink() {}

    /** Starts a pair of files or a tar archive, which stores {@code recordedSettings} for the receiver. */
    public static SampleWriter open(
            SigmfPath path, StreamLayout layout, RadioSettings settings, Map<String, String> recordedSettings)
            throws IOException {
        if (path.isArchive() && !(path.hasEnding(SigmfPath.TAR) && path.member().isEmpty())) {
            throw new IllegalArgumentException(Messages.printable(
                    "an archive is written as one uncompressed recording: name it " + path.stem() + SigmfPath.TAR));
        }
        RecordingFiles.requireStorable(layout);
        LateOutput<Destination> output = new LateOutput<>(
                path.files(), settings.overwrite(), () -> start(path, layout, settings, recordedSettings));
        return new SampleWriter(
                (path.isArchive() ? path.file() : path.sibling(SigmfPath.DATA)).toString(), output, layout);
    }

    private static Destination start(
            SigmfPath path, StreamLayout layout, RadioSettings settings, Map<String, String> recordedSettings)
            throws IOException {
        SigmfPath pair = path.isArchive() ? stage(path) : path;
        RecordingFiles files = RecordingFiles.create(pair, layout, settings.txFrequencyHz(), recordedSettings);
        try {
            files.metadata().addCapture(files.capture(0));
        } catch (IOException e) {
            files.close();
            throw Messages.cannot("write", pair.file().toString(), e);
        }
        return new Destination(files.data(), path.isArchive() ? new Packer(files, pair, path.file()) : files);
    }

    /** A tar entry starts with its length, so the pair is first written to a folder beside the archive. */
    private static SigmfPath stage(SigmfPath archive) throws IOException {
        SampleFiles.openToWrite(archive.file()).close();
        Path file = archive.file().toAbsolutePath();
        String fileName = String.valueOf(file.getFileName());
        String name = fileName.substring(0, fileName.length() - SigmfPath.TAR.length());
        try {
            Path folder = Files.createTempDirectory(Objects.requireNonNull(file.getParent()), name + "-unpacked-");
            return new SigmfPath(
                    folder.resolve(name.isEmpty() ? "recording" : name).toString(), SigmfPath.META, "");
        } catch (IOException e) {
            throw Messages.cannot("write beside", archive.file().toString(), e);
        }
    }

    /** Moves the finished pair into its archive, once. If that fails the pair stays. */
    private static final class Packer implements Closeable {
        private final RecordingFiles files;
        private final SigmfPath pair;
        private final Path archive;
        private boolean closed;

        Packer(RecordingFiles files, SigmfPath pair, Path archive) {
            this.files = files;
            this.pair = pair;
            this.archive = archive;
        }

        @Override
        public synchronized void close() throws IOException {
            if (closed) {
                return;
            }
            closed = true;
            files.close();
            List<Path> parts = List.of(pair.file(), files.dataPath());
            try (TarArchiveOutputStream tar = new TarArchiveOutputStream(
                    new BufferedOutputStream(Files.newOutputStream(archive), BUFFER_BYTES), "UTF-8")) {
                tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
                tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
                for (Path part : parts) {
                    TarArchiveEntry entry =
                            new TarArchiveEntry(Path.of(pair.stem()).getFileName() + "/" + part.getFileName());
                    entry.setSize(Files.size(part));
                    tar.putArchiveEntry(entry);
                    Files.copy(part, tar);
                    tar.closeArchiveEntry();
                }
            } catch (IOException e) {
                throw new IOException(e.getMessage() + "; the samples are kept in " + pair.file(), e);
            }
            for (Path part : parts) {
                Files.delete(part);
            }
            Files.delete(Objects.requireNonNull(pair.file().getParent()));
        }
    }
}
