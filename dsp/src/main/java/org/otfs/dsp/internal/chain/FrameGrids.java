package org.otfs.dsp.internal.chain;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Observation;

/** One frame as the receiver saw it, copied out for a dump. Reusable. */
public final class FrameGrids {
    /** The delay-Doppler grids, by antenna. */
    public final ComplexBuffer[] received;

    /**
     * The estimate, by antenna and then by layer: as {@link ChannelEstimate#tapGrid} writes it. It is NaN for a layer that was not estimated.
     */
    public final ComplexBuffer[][] channel;

    public double noiseVariance;

    private final GridLayout layout;

    public FrameGrids(GridLayout layout) {
        this.layout = layout;
        Topology topology = layout.topology();
        received = ComplexBuffer.array(topology.antennas(), layout.cells());
        channel = new ComplexBuffer[topology.antennas()][];
        Arrays.setAll(
                channel,
                antenna -> ComplexBuffer.array(topology.layers(), layout.dopplerBins() * (layout.maxDelay() + 1)));
    }

    /** Starts on a frame, without a channel estimate. */
    public void take(Observation frame) {
        noiseVariance = frame.noiseVariance();
        for (int antenna = 0; antenna < received.length; antenna++) {
            frame.grid(antenna).copyTo(0, received[antenna], 0, layout.cells());
            for (ComplexBuffer link : channel[antenna]) {
                Arrays.fill(link.re, Float.NaN);
                Arrays.fill(link.im, Float.NaN);
            }
        }
    }

    void takeChannel(int layer, ChannelEstimate estimate, int member) {
        for (int antenna = 0; antenna < channel.length; antenna++) {
            estimate.tapGrid(member, antenna, channel[antenna][layer]);
        }
    }
}
