package org.otfs.dsp.internal.sync;

import static org.otfs.dsp.internal.sync.PreambleSpace.innerIm;
import static org.otfs.dsp.internal.sync.PreambleSpace.innerRe;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.SampleRing;
import org.otfs.dsp.internal.frame.Preamble;

/**
 * Measures IQ imbalance and skew on one preamble, as the correction that leaves least of it outside the {@link
 * PreambleSpace}. That share of its energy is the misfit.
 *
 * <p>The statistics of the data would not do. With no carrier offset they do not show a skew, and the pilots pass for an
 * imbalance.
 */
final class ImageMeter {
    private static final double LARGEST_SKEW = 1.25;
    private static final double SKEW_STEP = 0.15;
    private static final double LARGEST_IMAGE = 0.35;

    /** Small enough that the impulse blanker treats both readings alike. */
    private static final double PROBE_IMAGE = 0.125;

    /** A misfit of this size is an image at about -30 dB, which no MCS notices much. */
    private static final double NEGLIGIBLE_MISFIT = 5e-4;

    private static final int FEWEST_REPEATING_DIMENSIONS = 8;

    private final StreamGeometry geometry;
    private final FrontEnd frontEnd;
    private final PreambleSpace space;
    private final PreambleWindow window;
    private final int segmentLength;
    private final ComplexBuffer[] samples;
    private final Corrections probe;
    private final ComplexBuffer direct;
    private final ComplexBuffer mirror;
    private final ComplexBuffer dc;
    private final Energy whole = new Energy();
    private final Energy outside = new Energy();
    private final IqBalance fitted = new IqBalance();
    private final Sighting preamble = new Sighting();
    private int antenna;

    /** How many times the noise of one dimension a correction must take out. By chance it takes out about 1.5. */
    enum Proof {
        HINT(6),
        CLEAR(20);

        private final double dimensions;

        Proof(double dimensions) {
            this.dimensions = dimensions;
        }
    }

    /** The energy of {@code direct + w mirror}, as a function of w. */
    private static final class Energy {
        double direct;
        double mirror;
        double crossRe;
        double crossIm;

        void measure(ComplexBuffer directPart, ComplexBuffer mirrorPart) {
            direct = innerRe(directPart, directPart);
            mirror = innerRe(mirrorPart, mirrorPart);
            crossRe = innerRe(mirrorPart, directPart);
            crossIm = innerIm(mirrorPart, directPart);
        }

        double with(IqBalance w) {
            return direct + 2 * (w.imageRe * crossRe + w.imageIm * crossIm) + w.imagePower() * mirror;
        }
    }

    ImageMeter(StreamGeometry geometry, SampleRing[] rings) {
        this.geometry = geometry;
        frontEnd = new FrontEnd(geometry, rings);
        space = new PreambleSpace(geometry.layout());
        Preamble sent = new Preamble(geometry.layout());
        segmentLength = sent.segmentLength();
        int segmentSamples = (int) Math.round(segmentLength * geometry.samplesPerSymbol());
        window = new PreambleWindow(sent, rings.length, geometry.samplesPerSymbol(), segmentSamples, 0, 0);
        samples = ComplexBuffer.array(rings.length, window.samplesRead() + 2 * FrontEnd.LARGEST_BLOCK);
        probe = new Corrections(rings.length);
        direct = new ComplexBuffer(PreambleSpace.SEGMENTS * segmentLength);
        mirror = new ComplexBuffer(direct.length());
        dc = new ComplexBuffer(direct.length());
    }

    /**
     * Gives each antenna of {@code corrections} its balance from {@code usual}, unless the preamble shows a better
     * one. The search for that starts from the skew in {@code corrections}. Returns the mean misfit.
     */
    double balance(Corrections corrections, Corrections usual, Sighting seen, Proof proof) {
        preamble.copyFrom(seen);
        probe.copyFrom(corrections);
        prepareDc();
        double sum = 0;
        for (antenna = 0; antenna < samples.length; antenna++) {
            sum += balance(corrections.balances[antenna], usual.balances[antenna], proof);
        }
        return sum / samples.length;
    }

    private double balance(IqBalance result, IqBalance usual, Proof proof) {
        double atUsualSkew = fitImage(usual.skewSamples);
        double usualMisfit = misfitOf(usual);
        double firstSkew = result.skewSamples;
        double misfit =
                fitImage(bestSkew(firstSkew, firstSkew == usual.skewSamples ? atUsualSkew : fitImage(firstSkew)));
        if (!(usualMisfit - misfit > Math.max(NEGLIGIBLE_MISFIT, proof.dimensions * misfitPerDimension(misfit)))) {
            result.copyFrom(usual);
            return usualMisfit;
        }
        result.copyFrom(fitted);
        fitImage(0);
        if (outside.direct / whole.direct - misfit < NEGLIGIBLE_MISFIT) {
            result.set(0, 0, 0);
        }
        return misfit;
    }

    /** Walks downhill, and ends with a parabola. */
    private double bestSkew(double firstSkew, double firstMisfit) {
        double skew = firstSkew;
        double here = firstMisfit;
        double step = SKEW_STEP;
        double ahead = fitImage(skew + step);
        double behind;
        if (ahead < here) {
            behind = Double.POSITIVE_INFINITY;
        } else {
            behind = ahead;
            step = -step;
            ahead = fitImage(skew + step);
        }
        while (ahead < here) {
            skew += step;
            if (Math.abs(skew) > LARGEST_SKEW) {
                return Math.copySign(LARGEST_SKEW, skew);
            }
            behind = here;
            here = ahead;
            ahead = fitImage(skew + step);
        }
        double curvature = behind + ahead - 2 * here;
        return curvature > 0 ? skew + 0.5 * step * (behind - ahead) / curvature : skew;
    }

    /** Sets {@link #fitted} to the best image at one skew, and returns its misfit. */
    private double fitImage(double skewSamples) {
        read(skewSamples, 0, direct);
        read(skewSamples, PROBE_IMAGE, mirror);
        for (int i = 0; i < mirror.length(); i++) {
            mirror.set(i, (mirror.re[i] - direct.re[i]) / PROBE_IMAGE, (mirror.im[i] - direct.im[i]) / PROBE_IMAGE);
        }
        whole.measure(direct, mirror);
        keepOutside(direct);
        keepOutside(mirror);
        outside.measure(direct, mirror);
        fitted.set(skewSamples, 0, 0);
        // Least squares alone would also shrink the noise, and so find an image in it. This minimises the ratio.
        for (int round = 0; round < 3; round++) {
            double misfit = misfitOf(fitted);
            double re = misfit * whole.crossRe - outside.crossRe;
            double im = misfit * whole.crossIm - outside.crossIm;
            double divisor = Math.max(outside.mirror - misfit * whole.mirror, Math.hypot(re, im) / LARGEST_IMAGE);
            if (divisor > 0) {
                fitted.set(skewSamples, re / divisor, im / divisor);
            }
        }
        return misfitOf(fitted);
    }

    private double misfitOf(IqBalance balance) {
        return outside.with(balance) / (whole.with(balance) + Float.MIN_NORMAL);
    }

    /** An echo beyond the guard leaves a rest that repeats, and so fills few dimensions. */
    private double misfitPerDimension(double misfit) {
        double repeating = 0;
        for (int i = 0; i < segmentLength; i++) {
            double re = 0;
            double im = 0;
            for (int segment = 0, at = i; segment < PreambleSpace.SEGMENTS; segment++, at += segmentLength) {
                int sign = Preamble.sign(segment + 1);
                re += sign * (direct.re[at] + fitted.imageRe * mirror.re[at] - fitted.imageIm * mirror.im[at]);
                im += sign * (direct.im[at] + fitted.imageRe * mirror.im[at] + fitted.imageIm * mirror.re[at]);
            }
            repeating += (re * re + im * im) / PreambleSpace.SEGMENTS;
        }
        int dimensions = Math.max(FEWEST_REPEATING_DIMENSIONS, space.freeRepeatingDimensions());
        return Math.max(misfit / space.freeDimensions(), repeating / whole.with(fitted) / dimensions);
    }

    /** Reads the symbols as they would be after a correction, but unswapped, so that they stay linear in the image. */
    private void read(double skewSamples, double image, ComplexBuffer out) {
        probe.balances[antenna].set(skewSamples, image, 0);
        double lead = (window.firstLagTime() + 0.5) * geometry.radioSamplesPerSample() * (1 + probe.rateError);
        frontEnd.start(probe, (long) Math.floor(preamble.radioSample - lead));
        frontEnd.fill(samples, window.samplesRead());
        window.load(samples, 0, preamble.cyclesPerSample, /* mirrored= */ false);
        ComplexBuffer symbols = window.symbols(antenna, frontEnd.outputAt(preamble.radioSample), 0);
        symbols.copyTo(segmentLength, out, 0, out.length());
    }

    /** The window's estimate of DC is partly signal, and so DC is one more thing that is no fault. */
    private void prepareDc() {
        Mixer.fillPhasors(1, 0, -preamble.cyclesPerSample * geometry.samplesPerSymbol(), dc, dc.length());
        removeChannel(dc);
        PreambleSpace.normalise(dc, 1);
    }

    private void keepOutside(ComplexBuffer symbols) {
        removeChannel(symbols);
        PreambleSpace.removeAlong(dc, symbols);
    }

    private void removeChannel(ComplexBuffer symbols) {
        conjugateIfMirrored(symbols);
        space.removeFrom(symbols);
        conjugateIfMirrored(symbols);
    }

    private void conjugateIfMirrored(ComplexBuffer symbols) {
        for (int i = 0; preamble.mirrored && i < symbols.length(); i++) {
            symbols.im[i] = -symbols.im[i];
        }
    }
}
