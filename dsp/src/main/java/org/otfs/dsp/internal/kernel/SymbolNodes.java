package org.otfs.dsp.internal.kernel;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * The symbols of a strip of sixteen columns, and their edges in the factor graph: one to each shift of the channel.
 *
 * <p>The kernels work on one row of it at a time. What belongs to the edges is stored shift by shift, with the symbols side by side. So
 * narrow a strip keeps its gains in the processor's first cache, from row to row.
 */
public final class SymbolNodes {
    public static final int SIZE = Kernels.PADDING;

    /** Row by row, 1 for a symbol to be detected, and 0 where there is none. */
    public final float[] unknown;

    /** The edges' gains, which are the same in every row. */
    public final ComplexBuffer gains;

    /** Row by row, the mean and energy that each symbol last sent along each edge. */
    public final SymbolMoments messages;

    private final int column;
    private int[] landings = new int[0];
    int shifts;
    int firstSymbol;
    int firstMessage;

    /** Makes the strip that starts {@code column} columns after its layer's first. */
    public SymbolNodes(int rows, int mostShifts, int column) {
        this.column = column;
        unknown = new float[rows * SIZE];
        gains = new ComplexBuffer(mostShifts * SIZE);
        messages = new SymbolMoments(rows * mostShifts * SIZE);
    }

    /** Selects a row. Its landings are, for each shift, the observation that the layer's first column reaches. */
    public void turnTo(int row, int[] rowLandings, int shiftCount) {
        landings = rowLandings;
        shifts = shiftCount;
        firstSymbol = row * SIZE;
        firstMessage = row * edges();
    }

    /** Returns the number of edges in a row. */
    public int edges() {
        return shifts * SIZE;
    }

    /** Returns the observation that the row's first symbol reaches through a shift. */
    public int landing(int shift) {
        return landings[shift] + column;
    }

    /** Gives the row's messages mean 0 and energy 1. */
    public void makeUniform(Energies kind) {
        messages.mean.clear(firstMessage, edges());
        for (int edge = 0; kind == Energies.KEPT && edge < edges(); edge += SIZE) {
            System.arraycopy(unknown, firstSymbol, messages.energy, firstMessage + edge, SIZE);
        }
    }
}
