package org.otfs.radio.internal.hardware;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;

/** An open board, apart from its streams. */
public interface HardwareDevice extends Closeable {
    /** Returns what messages call it. */
    String name();

    /** Tells whether it can receive while it transmits. */
    boolean isFullDuplex();

    /** Returns the versions of its library and firmware, and whatever else it says of itself, in order. */
    Map<String, String> versions() throws IOException;
}
