package org.otfs.radio.internal.iq;

import java.io.Closeable;
import org.otfs.radio.StreamInfo;

/** Samples that travel as bytes, through a file, a pipe or a socket. No clock drives them. */
public interface ByteStream extends StreamInfo, Closeable {
    /** Returns what the bytes hold. */
    StreamLayout layout();

    @Override
    default double sampleRateHz() {
        return layout().sampleRateHz();
    }

    @Override
    default double carrierOffsetHz() {
        return layout().carrierOffsetHz();
    }

    @Override
    default int channels() {
        return layout().channels();
    }

    @Override
    default boolean isLive() {
        return false;
    }
}
