package org.otfs.transceiver.internal.link.protocol;

/** Decides when a station sends, and whether data or its status. All times are nanoseconds on the station's clock. */
interface Access {
    enum Grant {
        SILENCE,
        DATA,
        DATA_AND_STATUS,
        /** The status alone, at the sturdiest MCS. */
        STATUS
    }

    /** How often a leaving station repeats its last status, which nobody will be there to ask for again. */
    int FAREWELL_FRAMES = 8;

    /** Chooses the next frame's content, and describes its place in the turn. */
    Grant next(long now, boolean hasData, boolean awaitsReport, LinkFrame header);

    /** Notes a good frame from the other station, or from one that may become it. */
    void heard(long now, LinkFrame frame);

    /** Notes a frame of the other station whose payload was lost. */
    default void heardDamaged(long now) {}

    /** Notes that a turn's last sample has left the antenna. */
    default void turnLeftAntenna(long now) {}

    /** Starts the farewell. */
    void leave();

    boolean hasLeft();

    /** Returns the measured time that an answer takes; NaN until known. */
    double answerNanos();
}
