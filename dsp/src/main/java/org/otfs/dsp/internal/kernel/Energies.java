package org.otfs.dsp.internal.kernel;

/** Where the messages' energies are found. */
public enum Energies {
    /** Each message has its symbol's mean energy of 1, as any message about QPSK has. */
    UNIT(SymbolNodes.SIZE - 1),
    /** Each edge keeps its own. */
    KEPT(-1);

    /** Turns an edge's index into its distance from {@link #first}. */
    final int mask;

    Energies(int mask) {
        this.mask = mask;
    }

    float[] of(SymbolNodes nodes) {
        return this == UNIT ? nodes.unknown : nodes.messages.energy;
    }

    int first(SymbolNodes nodes) {
        return this == UNIT ? nodes.firstSymbol : nodes.firstMessage;
    }
}
