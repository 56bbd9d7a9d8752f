package org.otfs.transceiver.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import org.otfs.radio.internal.iq.SampleFiles;

/** Opens a file, device or FIFO, or says in one line why it cannot. */
public final class UserFiles {
    private UserFiles() {}

    public static InputStream read(Path file) throws IOException {
        return Channels.newInputStream(SampleFiles.openToRead(file));
    }

    /** What the file holds stays until the first write. */
    public static OutputStream replace(Path file) throws IOException {
        return SampleFiles.openToReplace(file);
    }

    public static boolean hasContent(Path file) {
        return SampleFiles.hasContent(file);
    }
}
