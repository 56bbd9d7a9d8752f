package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.GridLayout;

/** The cells that a pilot's echoes can reach, which the paper uses for estimation: by Doppler shift, then by delay. */
record PilotWindow(GridLayout layout) {
    int size() {
        return layout.windowRows() * (layout.maxDelay() + 1);
    }

    int cell(int port, int index) {
        int row = Math.floorMod(layout.pilotRow() + dopplerBins(index), layout.dopplerBins());
        return row * layout.delayBins() + (layout.pilotColumn(port) + delayBins(index)) % layout.delayBins();
    }

    int delayBins(int index) {
        return index % (layout.maxDelay() + 1);
    }

    int dopplerBins(int index) {
        return index / (layout.maxDelay() + 1) - layout.windowRows() / 2;
    }
}
