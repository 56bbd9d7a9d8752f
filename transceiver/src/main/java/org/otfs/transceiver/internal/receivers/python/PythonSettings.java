package org.otfs.transceiver.internal.receivers.python;

/** The interpreter to start, and how long it may take to load a file or over one frame. */
public record PythonSettings(String program, double timeoutSeconds) {
    public PythonSettings {
        if (!(timeoutSeconds > 0)) {
            throw new IllegalArgumentException("--python-timeout must be above 0");
        }
    }
}
