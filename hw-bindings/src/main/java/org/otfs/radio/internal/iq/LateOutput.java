package org.otfs.radio.internal.iq;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An output that is opened at once if that destroys nothing, and otherwise when it is first asked for. So a run that has
 * nothing to write leaves an older file as it was. Whether the files may be replaced is always checked at once.
 */
public final class LateOutput<T extends Closeable> implements Closeable {
    /** Creates or empties the files. */
    public interface Opener<T> {
        T open() throws IOException;
    }

    private final Opener<T> opener;
    private @Nullable T opened;
    private boolean closed;

    public LateOutput(List<Path> files, boolean overwrite, Opener<T> opener) throws IOException {
        this.opener = opener;
        for (Path file : files) {
            SampleFiles.requireWritable(file, overwrite);
        }
        if (files.stream().noneMatch(SampleFiles::hasContent)) {
            opened = opener.open();
        }
    }

    /** Returns the output to a caller that has something to put in it. */
    public synchronized T get() throws IOException {
        if (opened == null) {
            if (closed) {
                throw new ClosedChannelException();
            }
            opened = opener.open();
        }
        return opened;
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        if (opened != null) {
            opened.close();
        }
    }
}
