package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.sim.ForwardingStream;

/** The start of a recording, cut at an exact sample. */
final class FirstSeconds extends ForwardingStream implements SampleSource {
    private final SampleSource recording;
    private long left;

    FirstSeconds(SampleSource recording, double seconds) {
        super(recording);
        this.recording = recording;
        left = Math.round(seconds * recording.sampleRateHz());
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        boolean more = left > 0 && recording.read(block);
        block.setCount((int) Math.min(left, block.count()));
        left -= block.count();
        return more;
    }
}
