package org.otfs.dsp.receiver;

import org.otfs.dsp.ComplexBuffer;

/** A belief about the symbol x in each cell, as its first two moments. Both are 0 where there is no symbol. */
public final class SymbolMoments {
    /** E[x]. */
    public final ComplexBuffer mean;

    /** E[|x|^2]. The variance is this less the mean's squared magnitude. */
    public final float[] energy;

    /** Makes cells without symbols. */
    public SymbolMoments(int length) {
        mean = new ComplexBuffer(length);
        energy = new float[length];
    }
}
