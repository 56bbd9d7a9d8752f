package org.otfs.dsp;

import java.nio.ByteBuffer;

/** A frame that passed its checksum. Valid only during the call that delivers it, and not for users to implement. */
public interface ReceivedFrame {
    /** Returns the payload, read-only, from position 0 to its limit. */
    ByteBuffer payload();

    /** Returns the scheme that the frame was sent with. */
    Mcs mcs();

    /** Returns the transmitter's 16-bit identifier for this stream. */
    int streamId();

    /** Returns the frame's number in its stream, from 0 and modulo 2^24. A skipped number is a lost frame. */
    int sequence();

    /** Tells whether this is the stream's last frame. */
    boolean isEndOfStream();

    /** Returns the measured energy of a data symbol over the noise. */
    double snrDb();

    /** Returns the measured carrier offset, the channel's mean Doppler shift included. */
    double carrierOffsetHz();

    /** Returns how many samples the receiver had been given before this frame began. */
    long startSample();
}
