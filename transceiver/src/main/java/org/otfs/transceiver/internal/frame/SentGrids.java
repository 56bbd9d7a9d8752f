package org.otfs.transceiver.internal.frame;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.frame.LayerEncoder;

/** Makes a frame's sent grids again from what its layers carried. Reusable. */
public final class SentGrids {
    private final GridLayout layout;
    private final LayerEncoder[] encoders;
    private final int[][] dataCells;
    private final ComplexBuffer[] grids;
    private final boolean[] portKnown;
    private final byte[][] bitsPerSymbol;

    public SentGrids(FrameFormat format) {
        layout = format.layout();
        int layers = layout.topology().layers();
        encoders = new LayerEncoder[layers];
        Arrays.setAll(encoders, layer -> new LayerEncoder(format, layer));
        dataCells = new int[layers][];
        Arrays.setAll(dataCells, layout::dataCells);
        grids = ComplexBuffer.array(layout.topology().ports(), layout.cells());
        portKnown = new boolean[grids.length];
        bitsPerSymbol = new byte[layers][layout.cells()];
    }

    /** Starts a frame of which nothing is known. */
    public void forget() {
        Arrays.fill(portKnown, false);
        for (ComplexBuffer grid : grids) {
            Arrays.fill(grid.re, Float.NaN);
            Arrays.fill(grid.im, Float.NaN);
        }
    }

    public void put(int layer, LayerContent content) {
        int port = layout.topology().portOf(layer);
        if (!portKnown[port]) {
            portKnown[port] = true;
            putPilotAndGuard(port);
        }
        encoders[layer].encode(content.header, content.bytes, 0, grids[port]);
    }

    /** Returns a port's grid, which is NaN in the cells of layers that were not {@link #put}, and wholly if none was. */
    public ComplexBuffer grid(int port) {
        return grids[port];
    }

    /** Returns the bits in each cell of a layer with this scheme, valid until the next call for that layer. */
    public byte[] bitsPerSymbol(int layer, Mcs mcs) {
        encoders[layer].listBitsPerSymbol(mcs, bitsPerSymbol[layer]);
        return bitsPerSymbol[layer];
    }

    private void putPilotAndGuard(int port) {
        grids[port].clear();
        layout.placePilot(port, grids[port]);
        for (int layer = 0; layer < dataCells.length; layer++) {
            if (layout.topology().portOf(layer) == port) {
                for (int cell : dataCells[layer]) {
                    grids[port].set(cell, Float.NaN, Float.NaN);
                }
            }
        }
    }
}
