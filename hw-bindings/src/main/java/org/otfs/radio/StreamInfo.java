package org.otfs.radio;

/** What a stream really carries, which may differ from what was asked for. */
public interface StreamInfo {
    /** Returns the sample rate that the device gave. */
    double sampleRateHz();

    /** Returns the number of channels in each block. */
    int channels();

    /**
     * Returns where the wanted carrier lies in the samples. It is not 0 when the radio is tuned aside to dodge its DC
     * spike; the caller then shifts the signal by this much.
     */
    default double carrierOffsetHz() {
        return 0;
    }

    /** Tells whether samples follow a clock. A live stream loses what is not moved in time; any other waits. */
    boolean isLive();
}
