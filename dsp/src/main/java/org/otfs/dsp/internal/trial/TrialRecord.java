package org.otfs.dsp.internal.trial;

import java.util.ArrayList;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.chain.FrameGrids;
import org.otfs.dsp.internal.channel.GridChannel.Echo;
import org.otfs.dsp.internal.frame.LayerResult;

/** One frame of a trial with its truth, as the first receiver met it. Reusable. */
public final class TrialRecord {
    public final FrameGrids seen;

    /** The sent grids, by port. */
    public final ComplexBuffer[] sent;

    /** By layer and then by cell. */
    public final byte[][] bitsPerSymbol;

    /** What became of each layer. Without a checksum, one wrong bit makes a bad payload. */
    public final LayerResult.Outcome[] outcomes;

    /** The paths that lead from {@link #sent} to the grids in {@link #seen}, by antenna and then by port. */
    public final List<List<Echo>> links = new ArrayList<>();

    /** The mean Doppler shift that the receiver took out of the samples, and that the paths therefore lack. */
    public double removedShiftHz;

    private final GridLayout layout;

    TrialRecord(GridLayout layout) {
        this.layout = layout;
        seen = new FrameGrids(layout);
        sent = ComplexBuffer.array(layout.topology().ports(), layout.cells());
        bitsPerSymbol = new byte[layout.topology().layers()][layout.cells()];
        outcomes = new LayerResult.Outcome[layout.topology().layers()];
    }

    /** Takes the paths as drawn, and the frequency by which the receiver turned its samples back, from the prefix on. */
    void takePaths(List<List<Echo>> drawn, double removedCyclesPerSymbol) {
        removedShiftHz = removedCyclesPerSymbol * layout.profile().bandwidthHz();
        links.clear();
        for (List<Echo> link : drawn) {
            links.add(link.stream()
                    .map(echo -> echo.turnedBack(removedCyclesPerSymbol, layout))
                    .toList());
        }
    }
}
