package org.otfs.transceiver.internal.cli;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;

/**
 * The standard streams, and Ctrl-C. A command that declares a constructor taking a terminal is given one, so that tests
 * can run it in their own process.
 */
public final class Terminal {
    private final InputStream in;
    private final OutputStream bytesOut;
    private final PrintWriter out;
    private final PrintWriter err;
    private volatile boolean stopRequested;
    private volatile boolean stopWatched;
    private volatile boolean exitHeld;

    public Terminal(InputStream in, OutputStream out, OutputStream err) {
        this.in = in;
        this.bytesOut = out;
        this.out = new PrintWriter(out, true, Charset.defaultCharset());
        this.err = new PrintWriter(err, true, Charset.defaultCharset());
    }

    /** Returns the process's own streams. Unlike {@code System.out}, its output reports a full disk or a closed pipe. */
    static Terminal ofProcess() {
        return new Terminal(System.in, new FileOutputStream(FileDescriptor.out), System.err);
    }

    public InputStream in() {
        return in;
    }

    /** Returns standard output, for data. */
    public OutputStream bytesOut() {
        return bytesOut;
    }

    /** Returns standard output, for results. */
    public PrintWriter out() {
        return out;
    }

    /** Returns standard error, for progress and warnings. */
    public PrintWriter err() {
        return err;
    }

    /** Asks the command to finish, as Ctrl-C does. */
    public void requestStop() {
        stopRequested = true;
    }

    /** Tells whether to finish. Once a command has asked, Ctrl-C waits for it to print its results and return. */
    public boolean stopRequested() {
        stopWatched = true;
        return stopRequested;
    }

    /** Closes a file that would be lost if that were cut short. Ctrl-C waits for it, however long it takes. */
    public void holdExitFor(Closeable file) throws IOException {
        exitHeld = true;
        try {
            file.close();
        } finally {
            exitHeld = false;
        }
    }

    boolean isExitHeld() {
        return exitHeld;
    }

    boolean isStopWatched() {
        return stopWatched;
    }
}
