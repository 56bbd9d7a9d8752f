package org.otfs.transceiver.internal.stream;

import java.io.IOException;
import org.otfs.transceiver.internal.frame.LayerBuffer;

/** Takes a received stream. One thread calls it at a time, and the arguments are reused. */
public interface StreamListener {
    /** Takes the next bytes of the stream, which have passed their checksum. */
    void onBytes(LayerBuffer frame) throws IOException;

    /** Says that {@code frames} frames are missing here, the first of them numbered {@code sequence}. */
    default void onGap(int sequence, int frames) {}

    /** Says that the stream stopped without its end, so that an unknown number of frames is missing here. */
    default void onMissingEnd() {}

    /** Says that what follows is a new stream: the transmitter was started again. */
    default void onRestart() {}
}
