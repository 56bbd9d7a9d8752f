package org.otfs.dsp.internal.kernel;

import org.otfs.dsp.ComplexBuffer;

/** A complex Gaussian for each cell. */
public final class Gaussians {
    public final ComplexBuffer mean;
    public final float[] variance;

    public Gaussians(int length) {
        mean = new ComplexBuffer(length);
        variance = new float[length];
    }
}
