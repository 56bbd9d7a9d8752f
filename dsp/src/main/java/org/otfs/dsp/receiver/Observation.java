package org.otfs.dsp.receiver;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;

/**
 * One received frame, after synchronisation. Its buffers are shared and must not be changed. Not for users to
 * implement.
 */
public interface Observation {
    /**
     * Returns one antenna's samples, one for each symbol: a cyclic prefix of {@link GridLayout#guardColumns}, then N
     * blocks of M.
     */
    ComplexBuffer samples(int antenna);

    /**
     * Returns one antenna's delay-Doppler grid, the paper's y[k, l]. The channel's echoes lie in delay bins 0 to {@link
     * GridLayout#maxDelay}.
     */
    ComplexBuffer grid(int antenna);

    /** Returns the variance of the noise in each sample, which is also that in each cell. */
    double noiseVariance();
}
