package org.otfs.radio;

import java.io.Closeable;
import java.io.IOException;

/**
 * A device, a file or a socket that moves samples.
 *
 * <p>One thread may read the source while another writes the sink. On a half-duplex radio a burst takes the antenna:
 * reads come back empty until the burst ends, and then resume with no gap reported.
 */
public interface Radio extends Closeable {
    /** Returns the receiving side, the same one on every call. */
    SampleSource source() throws IOException;

    /** Returns the transmitting side, the same one on every call. */
    SampleSink sink() throws IOException;

    /** Tells whether the radio can receive while it transmits. */
    boolean isFullDuplex();

    /** Stops both sides and leaves the transmitter off. Any thread may call it, more than once. */
    @Override
    void close() throws IOException;
}
