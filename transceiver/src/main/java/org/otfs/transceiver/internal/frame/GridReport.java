package org.otfs.transceiver.internal.frame;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.chain.FrameGrids;

/** A frame's received grids and channel estimate. Its buffers are reused, and must not be changed. */
public final class GridReport {
    private final FrameGrids grids;

    public GridReport(FrameGrids grids) {
        this.grids = grids;
    }

    public ComplexBuffer received(int antenna) {
        return grids.received[antenna];
    }

    /** Returns a row of delays 0 to L for each Doppler bin. It is NaN if the layer was not estimated. */
    public ComplexBuffer channel(int antenna, int layer) {
        return grids.channel[antenna][layer];
    }

    public double noiseVariance() {
        return grids.noiseVariance;
    }
}
