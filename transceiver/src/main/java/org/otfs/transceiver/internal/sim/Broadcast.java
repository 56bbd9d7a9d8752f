package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.List;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;

/** Sends the same samples to several listeners, each through an air of its own. */
public final class Broadcast extends ForwardingStream implements SampleSink {
    private final SampleSink[] sinks;

    public Broadcast(List<SimulatedAir> airs) {
        super(airs.get(0).sink());
        sinks = airs.stream().map(SimulatedAir::sink).toArray(SampleSink[]::new);
    }

    @Override
    public void write(SampleBlock block) throws IOException {
        for (SampleSink sink : sinks) {
            sink.write(block);
        }
    }

    @Override
    public void endBurst() throws IOException {
        for (SampleSink sink : sinks) {
            sink.endBurst();
        }
    }

    @Override
    public long underruns() {
        return sinks[0].underruns();
    }
}
