package org.otfs.radio;

import java.io.IOException;

/** The transmitting side of a radio. One thread writes at a time. */
public interface SampleSink extends StreamInfo {
    /** Queues all of {@code block}, waiting for room. The first write after {@link #endBurst} starts a burst. */
    void write(SampleBlock block) throws IOException;

    /** Returns once everything written has left, with the transmitter off. Does nothing outside a burst. */
    void endBurst() throws IOException;

    /** Returns how often the radio ran out of samples within a burst. Any thread may ask. */
    default long underruns() {
        return 0;
    }
}
