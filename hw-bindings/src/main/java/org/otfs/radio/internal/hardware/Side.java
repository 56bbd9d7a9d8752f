package org.otfs.radio.internal.hardware;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.StreamInfo;

/** What the source and the sink of a {@link HardwareRadio} have in common. */
abstract class Side implements StreamInfo {
    final StreamShape shape;
    final Watchdog watchdog;

    /** The first failure, which every later call repeats. */
    @Nullable
    IOException failure;

    Side(StreamShape shape, Watchdog watchdog) {
        this.shape = shape;
        this.watchdog = watchdog;
    }

    @Override
    public double sampleRateHz() {
        return shape.sampleRateHz();
    }

    @Override
    public int channels() {
        return shape.channels();
    }

    @Override
    public double carrierOffsetHz() {
        return shape.carrierOffsetHz();
    }

    @Override
    public boolean isLive() {
        return true;
    }

    void checkChannels(SampleBlock block) {
        if (block.channels() != channels()) {
            throw new IllegalArgumentException(
                    "the block has " + block.channels() + " channels and the stream has " + channels());
        }
    }
}
