package org.otfs.dsp.internal.kernel;

import org.otfs.dsp.ComplexBuffer;

/** What the preamble search needs to know of each short run of samples, which it calls a hop. */
public final class HopSums {
    /** The sum of each sample times the conjugate of the one a lag before it. */
    public final ComplexBuffer products;

    public final ComplexBuffer sums;

    /** In the real parts, so that one filter serves for all three. */
    public final ComplexBuffer energies;

    public HopSums(int hops) {
        products = new ComplexBuffer(hops);
        sums = new ComplexBuffer(hops);
        energies = new ComplexBuffer(hops);
    }
}
