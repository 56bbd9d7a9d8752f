package org.otfs.dsp.internal.sync;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.Resampler;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Brings one antenna's samples to the working rate, centred on the carrier and free of NaNs.
 *
 * <p>The working rate is the radio's own if that is near the bandwidth and a preamble segment is a whole number of
 * samples, as at the usual rates. Then an empty channel costs no filtering at all.
 */
final class FrontEnd {
    static final int LARGEST_BLOCK = 4096;

    private static final double RESAMPLED_RATIO = 1.5;
    private static final double HIGHEST_DIRECT_RATIO = 1.7;
    private static final double SEGMENT_TOLERANCE_SAMPLES = 0.12;
    private static final int HALF_LENGTH_OUTPUTS = 10;

    private final @Nullable Mixer mixer;
    private final @Nullable Resampler resampler;

    FrontEnd(FrameFormat format, double radioRateHz, double carrierOffsetHz) {
        mixer = carrierOffsetHz == 0 ? null : new Mixer(-carrierOffsetHz / radioRateHz);
        double step = format.samplesPerSymbol(radioRateHz) / workingSamplesPerSymbol(format, radioRateHz);
        double stretch = Math.max(1, step);
        resampler = step == 1
                ? null
                : new Resampler(
                        Interpolator.lowPass(1 / stretch, (int) Math.ceil(HALF_LENGTH_OUTPUTS * stretch)),
                        step,
                        LARGEST_BLOCK);
    }

    static double workingSamplesPerSymbol(FrameFormat format, double radioRateHz) {
        double ratio = format.samplesPerSymbol(radioRateHz);
        double segment = ratio * new Preamble(format.layout()).segmentLength();
        boolean direct =
                ratio <= HIGHEST_DIRECT_RATIO && Math.abs(segment - Math.rint(segment)) <= SEGMENT_TOLERANCE_SAMPLES;
        return direct ? ratio : RESAMPLED_RATIO;
    }

    /** Appends a block to {@code out}, which needs room for twice {@link #LARGEST_BLOCK}, and returns its new length. */
    int process(float[] re, float[] im, int at, int count, ComplexBuffer out, int outAt) {
        Kernels.ARRAY.copyFinite(re, at, 0, out.re, outAt, count);
        Kernels.ARRAY.copyFinite(im, at, 0, out.im, outAt, count);
        if (mixer != null) {
            mixer.mix(out, outAt, 1, out, outAt, count);
        }
        return resampler == null ? count : resampler.process(out, outAt, count, out, outAt);
    }
}
