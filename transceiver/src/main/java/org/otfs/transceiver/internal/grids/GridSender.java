package org.otfs.transceiver.internal.grids;

import org.otfs.radio.SampleSink;
import org.otfs.transceiver.internal.frame.OutgoingFrame;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.pipeline.TransmitCounts;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.pipeline.TransmitSetup;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Transmission;
import org.otfs.transceiver.internal.report.Words;

/** Sends a user's grids in their order, and reports on that. */
public final class GridSender implements FrameSource, Transmission {
    private final UserGrids grids;
    private final int copies;
    private final long bursts;
    private final double rateHz;
    private final TransmitPipeline pipeline;
    private long burstsMade;

    /** Sends each frame {@code copies} times in a row, and stops early after {@code mostBursts}. */
    public GridSender(UserGrids grids, TransmitSetup setup, SampleSink sink, int copies, long mostBursts) {
        this.grids = grids;
        this.copies = copies;
        bursts = Math.min(mostBursts, (long) grids.frameCount() * copies);
        rateHz = sink.sampleRateHz();
        pipeline = new TransmitPipeline(setup, this, sink);
    }

    @Override
    public Next next(OutgoingFrame frame) {
        if (burstsMade == bursts) {
            return Next.END;
        }
        frame.grids = grids.frame((int) (burstsMade++ / copies));
        return Next.FRAME;
    }

    @Override
    public TransmitPipeline pipeline() {
        return pipeline;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public String status() {
        TransmitCounts counts = pipeline.counts();
        return Words.format("grids %d sent  underruns %d", counts.frames(), counts.underruns());
    }

    @Override
    public boolean hasSentAll() {
        return pipeline.counts().frames() == (long) grids.frameCount() * copies;
    }

    @Override
    public void addTo(Results results) {
        long frames = pipeline.counts().frames();
        results.json().put("frames_sent", frames).put("grid_gain", grids.gain());
        addSummary(results, Words.format("%s, multiplied by %.4g", Words.count(frames, "grid"), grids.gain()));
        grids.note().ifPresent(results::warn);
    }
}
