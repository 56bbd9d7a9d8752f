package org.otfs.radio.internal.soapy;

import java.io.IOException;

/** A way to know that a burst has left the antenna, before the transmitter is switched off. */
interface BurstEnding {
    /** Silence that pushes a burst through the device's interpolators. */
    int TAIL_SAMPLES = 512;

    /** Sends the rest of a burst, and returns once its last sample has left. */
    void finish(SoapyBurst burst) throws IOException;

    /** Tells the device that a burst is over, just before its stream stops. Only this unkeys a USRP. */
    default void cutShort(SoapyBurst burst) {
        burst.sendEndMark();
    }
}
