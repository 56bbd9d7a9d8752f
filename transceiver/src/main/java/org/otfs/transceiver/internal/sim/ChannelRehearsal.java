package org.otfs.transceiver.internal.sim;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.SimulatedChannel;

/** A channel's work for one frame, for a warm-up. It needs a twin, so that the real channel starts at its beginning. */
final class ChannelRehearsal implements Runnable {
    private final SimulatedChannel twin;
    private final int frameSamples;
    private final ComplexBuffer[] in;
    private final ComplexBuffer[] out;

    ChannelRehearsal(SimulatedChannel twin, FrameFormat format, double inputRateHz) {
        this.twin = twin;
        Topology topology = format.layout().topology();
        frameSamples = format.burstSamples(inputRateHz);
        in = ComplexBuffer.array(topology.ports(), ChannelWriter.BLOCK_SAMPLES);
        Arrays.stream(in).forEach(port -> Arrays.fill(port.re, (float) format.dataRms()));
        out = ComplexBuffer.array(topology.antennas(), twin.mostOutputs(ChannelWriter.BLOCK_SAMPLES));
    }

    @Override
    public void run() {
        for (int left = frameSamples; left > 0; left -= ChannelWriter.BLOCK_SAMPLES) {
            twin.process(in, 0, Math.min(left, ChannelWriter.BLOCK_SAMPLES), out, 0);
        }
    }
}
