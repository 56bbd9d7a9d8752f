package org.otfs.transceiver.internal.frame;

import java.util.List;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.frame.LayerCodes;
import org.otfs.dsp.receiver.Likelihoods;

/** Some of a layer's payload symbols as the detector saw them, spread over the grid. Reusable. */
public final class SymbolSample {
    public final ComplexBuffer symbols;

    private final List<int[]> cellOrders;
    private int count;

    public SymbolSample(GridLayout layout, int mostSymbols) {
        symbols = new ComplexBuffer(mostSymbols);
        cellOrders = IntStream.range(0, layout.topology().layers())
                .mapToObj(layer -> LayerCodes.cellOrder(layout, layer))
                .toList();
    }

    public int count() {
        return count;
    }

    public void take(FrameReport frame, int layer) {
        Likelihoods seen = frame.detail().likelihoods[layer];
        int[] cells = cellOrders.get(layer);
        count = Math.min(symbols.length(), cells.length - LayerCodes.HEADER_SYMBOLS);
        for (int i = 0; i < count; i++) {
            int cell = cells[LayerCodes.HEADER_SYMBOLS + i];
            symbols.set(i, seen.weightedRe[cell] / seen.precision[cell], seen.weightedIm[cell] / seen.precision[cell]);
        }
    }
}
