package org.otfs.dsp.internal.kernel;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * Sixteen neighbouring symbols of one row, and their edges in the factor graph: one to each shift of the channel.
 *
 * <p>A value of the edges is stored shift by shift, with the symbols side by side. So few symbols keep all that their edges need in the
 * processor's first cache.
 */
public final class SymbolNodes {
    public static final int SIZE = Kernels.PADDING;

    /** 1 for a symbol to be detected, and 0 where there is none. */
    public final float[] unknown = new float[SIZE];

    /** The edges' gains, which all rows share. */
    public final ComplexBuffer gains;

    /** The mean and energy that each symbol last sent along each edge. */
    public final SymbolMoments messages;

    /** For each shift, the observation that the row's first symbol reaches. All nodes of a row share these. */
    final int[] landings;

    final int column;

    public SymbolNodes(ComplexBuffer gains, int[] landings, int column) {
        this.gains = gains;
        this.landings = landings;
        this.column = column;
        messages = new SymbolMoments(gains.length());
    }

    /** Returns the observation that the first of these symbols reaches through a shift. */
    public int landing(int shift) {
        return landings[shift] + column;
    }
}
