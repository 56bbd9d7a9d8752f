package org.otfs.dsp.receiver;

import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.coding.Constellation;

/**
 * The layers that overlap at the receiver and so are estimated and detected together, and what is known of their symbols.
 * A link with one transmit antenna has one member, numbered 0. Not for users to implement.
 */
public interface LayerGroup {
    /** Returns the grid's size, its pilots and guards, and the number of antennas. */
    GridLayout layout();

    /** Returns the number of members. */
    int size();

    /** Returns a member's layer, as {@link GridLayout#dataCells} takes it. */
    int layer(int member);

    /** Returns the transmit antenna that sends a member, as {@link GridLayout#pilotColumn} takes it. */
    default int port(int member) {
        return layout().topology().portOf(layer(member));
    }

    /**
     * Returns 2, 4 or 6 where a member has a symbol of square QAM in the frame at hand, and 0 in any other cell. It is a
     * guess until the frame's header has been decoded.
     */
    int bitsPerSymbol(int member, int cell);

    /** Returns a new array of the values that the real or the imaginary part of a symbol can take. */
    static float[] levels(int bitsPerSymbol) {
        return Constellation.withBits(bitsPerSymbol).levels().clone();
    }
}
