package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.GridLayout;
import org.otfs.dsp.receiver.LayerGroup;

/** Every layer of a layout, for trying an estimator without a chain. */
record WholeGroup(GridLayout layout) implements LayerGroup {
    @Override
    public int size() {
        return layout.topology().layers();
    }

    @Override
    public int layer(int member) {
        return member;
    }

    @Override
    public int bitsPerSymbol(int member, int cell) {
        return layout.isPilotOrGuard(cell) ? 0 : 2;
    }
}
