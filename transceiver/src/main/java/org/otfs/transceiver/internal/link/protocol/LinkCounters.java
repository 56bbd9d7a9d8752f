package org.otfs.transceiver.internal.link.protocol;

/** What a station has done since it started. Bytes are those of record bodies. */
public final class LinkCounters {
    public long sessions;
    public long dataFramesSent;

    /** Data frames that the other station reported missing, whose bytes were sent again. */
    public long dataFramesLost;

    public long bytesSent;
    public long bytesDelivered;

    /** Frames that passed their checksum and broke the link's format or contradicted the session. */
    public long framesRejected;

    /** Frames from a later version of the link's format. */
    public long framesUnsupported;

    public long turns;
    public long timeouts;
}
