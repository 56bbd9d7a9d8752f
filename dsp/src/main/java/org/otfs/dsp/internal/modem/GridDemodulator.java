package org.otfs.dsp.internal.modem;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.transform.ColumnFft;

/** Drops the cyclic prefix and takes each antenna's blocks to the delay-Doppler grid. */
final class GridDemodulator {
    private final int prefix;
    private final ColumnFft wignerAndSfft;
    private final ComplexBuffer blocks;
    private final ComplexBuffer[] grids;

    GridDemodulator(GridLayout layout) {
        prefix = layout.guardColumns();
        wignerAndSfft = new ColumnFft(layout.dopplerBins(), layout.delayBins());
        blocks = new ComplexBuffer(layout.cells());
        grids = ComplexBuffer.array(layout.topology().antennas(), layout.cells());
    }

    void demodulate(ComplexBuffer[] bodies) {
        for (int antenna = 0; antenna < bodies.length; antenna++) {
            bodies[antenna].copyTo(prefix, blocks, 0, blocks.length());
            wignerAndSfft.forward(blocks, grids[antenna]);
        }
    }

    ComplexBuffer[] grids() {
        return grids;
    }
}
