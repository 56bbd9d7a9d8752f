package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;

/** The start of a recording, cut at an exact sample. */
final class FirstSeconds implements SampleSource {
    private final SampleSource recording;
    private long left;

    private FirstSeconds(SampleSource recording, long samples) {
        this.recording = recording;
        left = samples;
    }

    static SampleSource of(SampleSource recording, double seconds) {
        return new FirstSeconds(recording, Math.round(seconds * recording.sampleRateHz()));
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        boolean more = left > 0 && recording.read(block);
        block.setCount((int) Math.min(left, block.count()));
        left -= block.count();
        return more;
    }

    @Override
    public double sampleRateHz() {
        return recording.sampleRateHz();
    }

    @Override
    public int channels() {
        return recording.channels();
    }

    @Override
    public double carrierOffsetHz() {
        return recording.carrierOffsetHz();
    }

    @Override
    public boolean isLive() {
        return recording.isLive();
    }
}
