package org.otfs.dsp.internal.transform;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.OtfsTransforms;
import org.otfs.dsp.receiver.Observation;

/** Takes each antenna's samples to the delay-Doppler grid, when a part of the receiver first asks for it. */
public final class Demodulator implements Observation {
    private final int prefix;
    private final OtfsTransforms transforms;
    private final ComplexBuffer blocks;
    private final ComplexBuffer[] grids;
    private final boolean[] transformed;
    private ComplexBuffer[] bodies = {};
    private double noiseVariance;

    public Demodulator(GridLayout layout) {
        prefix = layout.guardColumns();
        transforms = new OtfsTransforms(layout.delayBins(), layout.dopplerBins());
        blocks = new ComplexBuffer(layout.cells());
        grids = ComplexBuffer.array(layout.topology().antennas(), layout.cells());
        transformed = new boolean[grids.length];
    }

    /** Returns the view of a new frame, which is valid until the next call. */
    public Observation wignerAndSfft(ComplexBuffer[] frameBodies, double frameNoiseVariance) {
        bodies = frameBodies;
        noiseVariance = frameNoiseVariance;
        Arrays.fill(transformed, false);
        return this;
    }

    @Override
    public ComplexBuffer samples(int antenna) {
        return bodies[antenna];
    }

    @Override
    public ComplexBuffer grid(int antenna) {
        if (!transformed[antenna]) {
            bodies[antenna].copyTo(prefix, blocks, 0, blocks.length());
            transforms.wignerAndSfft(blocks, grids[antenna]);
            transformed[antenna] = true;
        }
        return grids[antenna];
    }

    @Override
    public double noiseVariance() {
        return noiseVariance;
    }
}
