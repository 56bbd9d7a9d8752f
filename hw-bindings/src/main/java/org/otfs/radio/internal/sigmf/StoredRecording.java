package org.otfs.radio.internal.sigmf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.text.Messages;

/** The two files of a recording, wherever they are kept. */
interface StoredRecording {
    /** A file that can be read from its start, more than once. */
    interface StoredFile {
        String name();

        long sizeBytes() throws IOException;

        ReadableByteChannel open() throws IOException;
    }

    static StoredRecording at(SigmfPath path) throws IOException {
        return path.isArchive() ? ArchivedRecording.find(path) : new FilePair(path);
    }

    StoredFile meta();

    /** Returns the samples: the file called {@code dataset} beside the metadata, or else the standard one. */
    StoredFile data(Optional<String> dataset) throws IOException;

    default Metadata readMetadata() throws IOException {
        try (InputStream in = Channels.newInputStream(meta().open())) {
            return MetadataParser.parse(meta().name(), in);
        }
    }

    /** Two files side by side. */
    record FilePair(SigmfPath path) implements StoredRecording {
        @Override
        public StoredFile meta() {
            return new PlainFile(path.sibling(SigmfPath.META));
        }

        @Override
        public StoredFile data(Optional<String> dataset) throws IOException {
            try {
                return new PlainFile(
                        dataset.map(path.file()::resolveSibling).orElseGet(() -> path.sibling(SigmfPath.DATA)));
            } catch (InvalidPathException e) {
                throw Messages.about(
                        meta().name(), "has a core:dataset that cannot be a file name here: " + e.getReason());
            }
        }
    }

    /** A file outside any archive. */
    record PlainFile(Path file) implements StoredFile {
        @Override
        public String name() {
            return file.toString();
        }

        @Override
        public long sizeBytes() throws IOException {
            return Files.isRegularFile(file) ? Files.size(file) : Long.MAX_VALUE;
        }

        @Override
        public ReadableByteChannel open() throws IOException {
            return SampleFiles.openToRead(file);
        }
    }
}
