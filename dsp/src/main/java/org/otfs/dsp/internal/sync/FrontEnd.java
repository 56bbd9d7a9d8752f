package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.Resampler;
import org.otfs.dsp.internal.filter.SampleRing;
import org.otfs.dsp.internal.frame.Preamble;

/**
 * Brings the radio's samples to the working rate: it sets I and Q right, centres the carrier, and resamples. A stage with
 * nothing to do is left out.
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

    /** For a rate that is only a little off, where the signal may fill the band. */
    private static final int SHARP_HALF_LENGTH = 16;

    private final StreamGeometry geometry;
    private final SampleRing[] rings;
    private final IqCorrector[] correctors;
    private final Mixer[] mixers;
    private Resampler @Nullable [] resamplers;
    private boolean mixes;
    private double step;
    private int lookAhead;
    private long origin;
    private long position;

    FrontEnd(StreamGeometry geometry, SampleRing[] rings) {
        this.geometry = geometry;
        this.rings = rings;
        correctors = new IqCorrector[rings.length];
        Arrays.setAll(correctors, antenna -> new IqCorrector());
        mixers = new Mixer[rings.length];
        Arrays.setAll(mixers, antenna -> new Mixer(0));
    }

    static double workingSamplesPerSymbol(FrameFormat format, double radioRateHz) {
        double ratio = format.samplesPerSymbol(radioRateHz);
        double segment = ratio * new Preamble(format.layout()).segmentLength();
        boolean direct =
                ratio <= HIGHEST_DIRECT_RATIO && Math.abs(segment - Math.rint(segment)) <= SEGMENT_TOLERANCE_SAMPLES;
        return direct ? ratio : RESAMPLED_RATIO;
    }

    /** Starts anew. The next output is number 0, and stands at {@code radioSample}. */
    void start(Corrections corrections, long radioSample) {
        origin = radioSample;
        position = radioSample;
        double carrierHz = geometry.carrierOffsetHz() + corrections.retunedHz;
        mixes = carrierHz != 0;
        step = geometry.radioSamplesPerSample() * (1 + corrections.rateError);
        lookAhead = 0;
        for (int antenna = 0; antenna < rings.length; antenna++) {
            correctors[antenna].set(corrections, antenna);
            lookAhead = Math.max(lookAhead, correctors[antenna].lookAhead());
            mixers[antenna].restart(-carrierHz / geometry.radioRateHz());
            if (step != 1) {
                resampler(antenna).restart(step);
            }
        }
    }

    /** Returns where an output stands among the radio's samples. */
    double radioSampleOf(double output) {
        return origin + step * output;
    }

    /** The inverse of {@link #radioSampleOf}. */
    double outputAt(double radioSample) {
        return (radioSample - origin) / step;
    }

    /** Tells whether the radio's samples before {@code until} hold more to read. */
    boolean hasInput(long until) {
        return position < until - lookAhead;
    }

    /** Appends at most one block to {@code out}, which needs room for twice {@link #LARGEST_BLOCK}, and returns its length. */
    int read(long until, ComplexBuffer[] out, int outAt) {
        int count = (int) Math.max(0, Math.min(LARGEST_BLOCK, until - lookAhead - position));
        int outputs = count;
        for (int antenna = 0; antenna < rings.length; antenna++) {
            ComplexBuffer block = out[antenna];
            correctors[antenna].read(rings[antenna], position, count, block, outAt);
            if (mixes) {
                mixers[antenna].mix(block, outAt, 1, block, outAt, count);
            }
            if (step != 1) {
                outputs = resampler(antenna).process(block, outAt, count, block, outAt);
            }
        }
        position += count;
        return outputs;
    }

    /** Writes at least the first {@code outputs} outputs after a start, with silence for samples that have not come. */
    void fill(ComplexBuffer[] out, int outputs) {
        long until = (long) radioSampleOf(outputs + 2 * SHARP_HALF_LENGTH) + lookAhead;
        for (int held = 0; hasInput(until); ) {
            held += read(until, out, held);
        }
    }

    private Resampler resampler(int antenna) {
        if (resamplers == null) {
            resamplers = new Resampler[rings.length];
            Arrays.setAll(resamplers, each -> newResampler(geometry.radioSamplesPerSample()));
        }
        return resamplers[antenna];
    }

    private static Resampler newResampler(double statedStep) {
        double stretch = Math.max(1, statedStep);
        int halfLength = statedStep == 1 ? SHARP_HALF_LENGTH : (int) Math.ceil(HALF_LENGTH_OUTPUTS * stretch);
        return new Resampler(Interpolator.lowPass(1 / stretch, halfLength), statedStep, LARGEST_BLOCK);
    }
}
