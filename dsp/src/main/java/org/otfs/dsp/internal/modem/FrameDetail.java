package org.otfs.dsp.internal.modem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.chain.FrameGrids;
import org.otfs.dsp.internal.sounding.Sounding;
import org.otfs.dsp.receiver.Likelihoods;

/** What only displays and measurements need of a frame, and is too large to copy for the others. Reusable. */
public final class FrameDetail {
    /** The detector's last word on each cell, by layer. */
    public final Likelihoods[] likelihoods;

    /** The impulse responses without the carrier offset, by antenna and then by port. */
    public final Sounding[][] soundings;

    /** Only a dump needs these. */
    public final @Nullable FrameGrids grids;

    public FrameDetail(GridLayout layout) {
        this(layout, null);
    }

    public static FrameDetail withGrids(GridLayout layout) {
        return new FrameDetail(layout, new FrameGrids(layout));
    }

    private FrameDetail(GridLayout layout, @Nullable FrameGrids grids) {
        this.grids = grids;
        Topology topology = layout.topology();
        likelihoods = new Likelihoods[topology.layers()];
        Arrays.setAll(likelihoods, layer -> new Likelihoods(layout.cells()));
        soundings = new Sounding[topology.antennas()][topology.ports()];
        for (Sounding[] antenna : soundings) {
            Arrays.setAll(antenna, port -> new Sounding(layout));
        }
    }
}
