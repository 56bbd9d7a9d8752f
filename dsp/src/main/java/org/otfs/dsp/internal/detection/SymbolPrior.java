package org.otfs.dsp.internal.detection;

import java.util.BitSet;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/** What a detector is told about one layer: where its symbols lie, their constellation, and any that are known. */
public final class SymbolPrior {

    final int firstColumn;
    final int columnCount;

    /** 1 in the cells to be detected, and 0 in all others. */
    final float[] unknown;

    final int[] cells;
    Constellation constellation = Constellation.QPSK;
    private final BitSet hasSymbol;
    private final float[] confidence;
    ComplexBuffer knownSymbols = new ComplexBuffer(0);
    int knownCount;

    /**
     * Starts with every symbol unknown QPSK.
     *
     * @param cells the layer's cells, with any that may become known first */
    public SymbolPrior(int gridCells, int firstColumn, int columnCount, int[] cells) {

        this.firstColumn = firstColumn;
        this.columnCount = columnCount;
        this.cells = cells;
        unknown = new float[gridCells];
        confidence = new float[gridCells];
        hasSymbol = new BitSet(gridCells);
        for (int cell : cells) {
            unknown[cell] = 1;
            hasSymbol.set(cell);
        }
    }

    public SymbolPrior(GridLayout layout, int layer, int[] cells) {
        this(layout.cells(), layout.firstColumn(layer), layout.columnCount(layer), cells);
    }

    public Constellation constellation() {
        return constellation;
    }

    /** Known symbols are those of the header, which is QPSK. */
    public int bitsPerSymbol(int cell) {
        if (!hasSymbol.get(cell)) {
            return 0;
        }
        return (unknown[cell] == 0 ? Constellation.QPSK : constellation).bitsPerSymbol();
    }

    /** Writes each symbol's posterior: what the likelihoods and this prior say together. */
    public void weigh(Likelihoods likelihoods, SymbolMoments posterior) {
        constellation.posterior(likelihoods, posterior, confidence);
        multiply(posterior.mean.re, unknown);
        multiply(posterior.mean.im, unknown);
        multiply(posterior.energy, unknown);
        for (int i = 0; i < knownCount; i++) {
            posterior.mean.set(cells[i], knownSymbols.re[cells[i]], knownSymbols.im[cells[i]]);
            posterior.energy[cells[i]] = knownSymbols.power(cells[i]);
        }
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

    private static void multiply(float[] values, float[] weights) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= weights[i];
        }
    }
}
