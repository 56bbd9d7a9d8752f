package org.otfs.dsp.internal.detection;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.coding.Constellation;

/** What a detector is told about one layer: where its symbols lie, their constellation, and any that are known. */
public final class SymbolPrior {
    final int port;
    final int firstColumn;
    final int columnCount;

    /** 1 in the cells to be detected, and 0 in all others. */
    final float[] unknown;

    final int[] cells;
    Constellation constellation = Constellation.QPSK;
    ComplexBuffer knownSymbols = new ComplexBuffer(0);
    int knownCount;

    /**
     * Starts with every symbol unknown QPSK.
     *
     * @param cells the layer's cells, with any that may become known first */
    public SymbolPrior(int gridCells, int port, int firstColumn, int columnCount, int[] cells) {
        this.port = port;
        this.firstColumn = firstColumn;
        this.columnCount = columnCount;
        this.cells = cells;
        unknown = new float[gridCells];
        for (int cell : cells) {
            unknown[cell] = 1;
        }
    }

    public SymbolPrior(GridLayout layout, int layer, int[] cells) {
        this(
                layout.cells(),
                layout.topology().portOf(layer),
                layout.firstColumn(layer),
                layout.columnCount(layer),
                cells);
    }

    public Constellation constellation() {
        return constellation;
    }

    public boolean isUnknown(int cell) {
        return unknown[cell] != 0;
    }

    /** Says that every symbol is unknown. */
    public void assume(Constellation points) {
        assume(points, knownSymbols, 0);
    }

    /** Says that the first {@code count} cells hold what they hold in {@code grid}. */
    public void assume(Constellation points, ComplexBuffer grid, int count) {
        for (int i = 0; i < Math.max(count, knownCount); i++) {
            unknown[cells[i]] = i < count ? 0 : 1;
        }
        constellation = points;
        knownSymbols = grid;
        knownCount = count;
    }
}
