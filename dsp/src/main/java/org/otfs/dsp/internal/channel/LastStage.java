package org.otfs.dsp.internal.channel;

import org.otfs.dsp.ComplexBuffer;

/** The end of one antenna's channel, which adds the noise and sets the level. */
public sealed interface LastStage permits AnalogFaults, ConverterFeed {
    void setSnrDb(double decibels);

    /** Works in place, and returns the new length. */
    int apply(ComplexBuffer signal, int count);
}
