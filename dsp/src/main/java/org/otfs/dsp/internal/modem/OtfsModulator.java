package org.otfs.dsp.internal.modem;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.OtfsTransforms;
import org.otfs.dsp.internal.frame.BodyModulator;

/** The ISFFT and the Heisenberg transform, behind one cyclic prefix for the whole frame. */
final class OtfsModulator implements BodyModulator {
    private final int prefix;
    private final OtfsTransforms transforms;
    private final ComplexBuffer blocks;

    OtfsModulator(GridLayout layout) {
        prefix = layout.guardColumns();
        transforms = new OtfsTransforms(layout.delayBins(), layout.dopplerBins());
        blocks = new ComplexBuffer(layout.cells());
    }

    @Override
    public void modulate(ComplexBuffer grid, ComplexBuffer out, int at) {
        transforms.isfftAndHeisenberg(grid, blocks);
        blocks.copyTo(blocks.length() - prefix, out, at, prefix);
        blocks.copyTo(0, out, at + prefix, blocks.length());
    }
}
