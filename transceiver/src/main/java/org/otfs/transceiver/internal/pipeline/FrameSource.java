package org.otfs.transceiver.internal.pipeline;

import java.io.IOException;
import org.otfs.transceiver.internal.frame.OutgoingFrame;

/** What a transmit pipeline sends. */
public interface FrameSource {
    enum Next {
        /** The frame is filled in. It starts a burst, or follows the frame before it. */
        FRAME,
        /** Nothing to send now: the burst ends, if one is on, and the source is asked again. */
        PAUSE,
        /** Nothing more to send, ever. */
        END
    }

    /** Fills in the next frame. With nothing to send it should wait, but no more than about 100 ms. One thread calls it. */
    Next next(OutgoingFrame frame) throws IOException, InterruptedException;

    /** Says, on the radio's thread, that the radio has queued a frame. */
    default void onSent(OutgoingFrame frame) {}

    /** Says, on the radio's thread, that a burst has left and the transmitter is off. */
    default void onBurstEnded() {}
}
