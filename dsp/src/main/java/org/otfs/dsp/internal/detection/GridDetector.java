package org.otfs.dsp.internal.detection;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.estimation.TapChannel;
import org.otfs.dsp.internal.kernel.Triple;

/** An iterative detector that works on the delay-Doppler grid, for one group of layers. */
public interface GridDetector {
    /** Takes each antenna's received grid, and reads the layers' priors as they now stand. */
    void start(ComplexBuffer[] grids, TapChannel channel, double noise);

    void iterate();

    /** Returns the latest evidence about each cell of the group's {@code member}-th layer. */
    Triple evidence(int member);
}
