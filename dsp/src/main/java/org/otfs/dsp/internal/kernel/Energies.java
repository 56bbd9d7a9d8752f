package org.otfs.dsp.internal.kernel;

/** Where the messages' energies are found. */
public enum Energies {
    /** Each message has its symbol's mean energy of 1, as a uniform message and any message about QPSK has. */
    UNIT(SymbolNodes.SIZE - 1),
    /** Each edge keeps its own. */
    KEPT(-1);

    /** Turns an edge's index into one of {@link #of}. */
    final int mask;

    Energies(int mask) {
        this.mask = mask;
    }

    float[] of(SymbolNodes nodes) {
        return this == UNIT ? nodes.unknown : nodes.messages.energy;
    }
}
