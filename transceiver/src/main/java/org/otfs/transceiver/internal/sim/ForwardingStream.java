package org.otfs.transceiver.internal.sim;

import org.otfs.radio.StreamInfo;

/** The base of a source or sink that stands in front of another, and carries what that one carries. */
public abstract class ForwardingStream implements StreamInfo {
    private final StreamInfo behind;

    protected ForwardingStream(StreamInfo behind) {
        this.behind = behind;
    }

    @Override
    public double sampleRateHz() {
        return behind.sampleRateHz();
    }

    @Override
    public int channels() {
        return behind.channels();
    }

    @Override
    public double carrierOffsetHz() {
        return behind.carrierOffsetHz();
    }

    @Override
    public boolean isLive() {
        return behind.isLive();
    }
}
