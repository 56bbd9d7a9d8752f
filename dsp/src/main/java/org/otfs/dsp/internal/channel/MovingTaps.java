package org.otfs.dsp.internal.channel;

import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelPath;

/** The gains and delays of one link's taps, as they change from one chunk of samples to the next. */
interface MovingTaps {
    double delaySeconds(int tap);

    /** Adds one chunk, already delayed, to {@code out} with the tap's gain. Each tap is called once for each chunk. */
    void addEcho(int tap, ComplexBuffer delayed, ComplexBuffer out);

    /** Moves on, once every tap has added its echo. */
    default void endChunk() {}

    void setSpeedKmh(double speedKmh);

    /** Returns the rays that make up the taps now, each with one Doppler shift. */
    List<ChannelPath> paths();
}
