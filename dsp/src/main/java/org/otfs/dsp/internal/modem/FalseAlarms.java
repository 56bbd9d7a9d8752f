package org.otfs.dsp.internal.modem;

import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.frame.LayerResult;

/**
 * Tells lost frames from data that looked like a preamble. The search goes on within a frame, in case samples went
 * missing; once that frame has passed its checksum, an unreadable one that starts inside it was never sent.
 */
public final class FalseAlarms {
    private final long spanSamples;
    private long goodUntilSample = Long.MIN_VALUE;

    public FalseAlarms(FrameFormat format, double radioRateHz) {
        // As the paths fade, each frame's measured start moves within the guard.
        int spanSymbols = format.burstSymbols() - 2 * format.layout().guardColumns();
        spanSamples = (long) (spanSymbols * format.samplesPerSymbol(radioRateHz));
    }

    /** Takes every frame found, in order, and tells whether it counts as one. */
    public boolean admits(DecodedFrame frame) {
        // A raw frame has no checksum, so its preamble alone must vouch for it.
        if (frame.raw && frame.radioSample >= goodUntilSample) {
            goodUntilSample = frame.radioSample + spanSamples;
            return true;
        }
        boolean readable = false;
        for (LayerResult layer : frame.layers) {
            readable |= layer.hasHeader() || layer.outcome == LayerResult.Outcome.UNSUPPORTED;
            if (layer.isOk()) {
                goodUntilSample = frame.radioSample + spanSamples;
            }
        }
        return readable || frame.radioSample >= goodUntilSample;
    }
}
