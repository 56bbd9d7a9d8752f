package org.otfs.transceiver.internal.receivers.python;

import java.util.stream.Stream;

/** A user's Python receiver has failed. The message is one line. */
public final class PythonFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String traceback;

    PythonFailure(String file, String problem, String traceback) {
        super("the receiver " + file + " " + problem);
        this.traceback = traceback;
    }

    /** Returns the lines of the user's traceback, if an exception was the cause. */
    public Stream<String> traceback() {
        return traceback.lines();
    }
}
