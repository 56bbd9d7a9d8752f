package org.otfs.radio.internal.hardware;

import java.io.IOException;
import org.otfs.radio.SampleBlock;

/** A driver's transmit path. {@link HardwareRadio} calls it from one thread at a time. */
public interface TransmitPath {
    /** Returns what the stream carries. */
    StreamShape shape();

    /** Begins a burst with its lead-in. Until {@link #stop}, each fruitless wait is reported to {@code watchdog}. */
    void begin(Watchdog watchdog) throws IOException;

    /** Queues a whole block. */
    void write(SampleBlock block) throws IOException;

    /** Returns once the last sample has left the antenna. */
    void flush() throws IOException;

    /** Switches the transmitter off at once. Does nothing if it is off. */
    void stop() throws IOException;

    /** Returns how often a burst ran dry or came late. Any thread may ask. */
    long underruns();
}
