package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;

/** The Wiener filter of {@link TapSmoother}, for responses that were each measured over a span of time, as OFDM's are. */
public final class ResponseSmoother {
    private final TapSmoother smoother;
    private final TimeVaryingTaps taps;

    /** Takes one response for each block of the layout, and the span in blocks. */
    public ResponseSmoother(GridLayout layout, double spanBlocks) {
        double rmsTimeBlocks = spanBlocks / Math.sqrt(12);
        smoother = new TapSmoother(layout, layout.dopplerBins(), new TapInterpolator.BlockTimes(1, 0, rmsTimeBlocks));
        taps = new TimeVaryingTaps(layout, 0);
    }

    /** Takes the variance of each value of {@code responses}, and returns the expected squared error of the taps together. */
    public double smooth(ComplexBuffer responses, float noise) {
        return smoother.smooth(responses, noise, taps);
    }

    /** Returns each tap's mean over each span, and as its slope the root-mean-square change about that mean. */
    public TimeVaryingTaps taps() {
        return taps;
    }
}
