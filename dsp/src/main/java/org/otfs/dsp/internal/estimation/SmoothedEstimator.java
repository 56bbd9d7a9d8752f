package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;

/** The refined receiver's estimate of one layer's channel: from its pilots, and again from decided data. */
public final class SmoothedEstimator {
    private final int port;
    private final TapSmoother fromPilots;
    private final TapSmoother fromData;

    public SmoothedEstimator(GridLayout layout, int layer) {
        layout.requireRefinedReceiver();
        port = layout.topology().portOf(layer);
        BlockChannel shape = new BlockChannel(layout, layer);
        double m = layout.delayBins();
        // Response 0 is the pilot in the cyclic prefix, one block before the first block's own.
        double pilotColumn = layout.pilotColumn(port) - m;
        double early = shape.columnAt(-1);
        double late = shape.columnAt(1);
        fromPilots =
                new TapSmoother(layout, layout.dopplerBins() + 1, (early - pilotColumn) / m, (late - pilotColumn) / m);
        fromData = new TapSmoother(layout, layout.dopplerBins(), (early - late) / (2 * m), (late - early) / (2 * m));
    }

    /**
     * Estimates the channel to one antenna.
     *
     * @param noise the variance of the noise in the samples */
    public void estimate(PilotEchoes echoes, int antenna, double noise, BlockChannel channel) {
        fromPilots.smooth(echoes.responses(antenna, port), (float) (noise / echoes.pilotPower()), channel);
    }

    /** Takes one response for the middle of each block, laid out as {@link PilotEchoes} does, and their noise. */
    public void estimateFromData(ComplexBuffer responses, double responseNoise, BlockChannel channel) {
        fromData.smooth(responses, (float) responseNoise, channel);
    }
}
