package org.otfs.radio.internal.iq;

import java.io.Closeable;
import java.io.IOException;
import org.otfs.radio.SampleSink;

/** A sink into a file, which is complete once the sink is closed. */
public interface ClosingSink extends SampleSink, Closeable {
    /** Returns what the file holds. */
    StreamLayout layout();

    @Override
    default double sampleRateHz() {
        return layout().sampleRateHz();
    }

    @Override
    default int channels() {
        return layout().channels();
    }

    @Override
    default boolean isLive() {
        return false;
    }

    /** Does nothing: a write has reached the operating system when it returns. */
    @Override
    default void endBurst() throws IOException {}
}
