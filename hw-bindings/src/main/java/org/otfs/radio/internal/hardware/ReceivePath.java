package org.otfs.radio.internal.hardware;

import java.io.IOException;
import org.otfs.radio.SampleBlock;

/** A driver's receive path. {@link HardwareRadio} calls it from one thread at a time. */
public interface ReceivePath {
    /** Returns what the stream carries. */
    StreamShape shape();

    /** Starts the stream. */
    void start() throws IOException;

    /** Tells whether {@link #read} has samples in hand, which it gives up even while stopped. */
    boolean hasQueued();

    /** Puts the next samples and their gap in an empty block, waiting about 100 ms at most. */
    void read(SampleBlock block) throws IOException;

    /** Stops the stream. */
    void stop() throws IOException;
}
