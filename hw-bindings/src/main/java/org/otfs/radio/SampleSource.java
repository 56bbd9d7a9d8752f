package org.otfs.radio;

import java.io.IOException;
import java.util.Optional;

/** The receiving side of a radio. One thread reads at a time. */
public interface SampleSource extends StreamInfo {
    /**
     * Fills {@code block} with the next samples and sets its count and gap. The first call starts the stream. A live
     * source waits about 100 ms at most and may leave the block empty, so that the caller can stop.
     *
     * @return false at the end of the stream, with the block empty
     * @throws IOException with one line naming the cause, if the radio fails or goes silent
     */
    boolean read(SampleBlock block) throws IOException;

    /** Returns one line saying which gain to lower when the input clips; empty if the source has no gains. */
    default Optional<String> adviceWhenClipping() {
        return Optional.empty();
    }

    /** Returns one line saying which gain to raise when the input is too weak; empty if the source has no gains. */
    default Optional<String> adviceWhenWeak() {
        return Optional.empty();
    }
}
