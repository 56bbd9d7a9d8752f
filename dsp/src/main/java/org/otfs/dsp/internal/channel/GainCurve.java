package org.otfs.dsp.internal.channel;

import static org.otfs.dsp.internal.channel.MultipathLink.CHUNK;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Blend;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Gives a tap a gain at every sample, from its value and slope at a few knots. Hermite's cubics join the knots without a
 * step or a corner, either of which would widen the signal's spectrum.
 */
final class GainCurve {
    /** A cubic follows a phasor through this angle with an error under -65 dB. */
    private static final double MOST_RADIANS = 0.65;

    /** A gain at one moment, and its change per sample. */
    static final class Knot {
        double re;
        double im;
        double slopeRe;
        double slopeIm;
    }

    /** A gain that can be moved on in time. */
    interface Gain {
        /** Writes the gain as it is now. */
        void read(Knot knot);

        /** Moves on by {@link GainCurve#knotSamples()}. */
        void step();
    }

    private final ComplexBuffer gains = new ComplexBuffer(CHUNK);
    private final float[] sinceKnot = new float[CHUNK];
    private final Knot from = new Knot();
    private final Knot to = new Knot();
    private int knotSamples = CHUNK;

    /** Sets the knots close enough for gains that turn this fast. */
    void follow(double cyclesPerSample) {
        knotSamples = CHUNK;
        while (knotSamples > 1 && 2 * Math.PI * cyclesPerSample * knotSamples > MOST_RADIANS) {
            knotSamples /= 2;
        }
        for (int i = 0; i < CHUNK; i++) {
            sinceKnot[i] = (float) (i % knotSamples) / knotSamples;
        }
    }

    int knotSamples() {
        return knotSamples;
    }

    /** Adds a chunk times the gain to {@code out}, and leaves the gain a chunk later. */
    void multiplyAndAdd(Gain gain, ComplexBuffer in, ComplexBuffer out) {
        for (int at = 0; at < CHUNK; at += knotSamples) {
            gain.read(from);
            gain.step();
            gain.read(to);
            join(from.re, from.slopeRe * knotSamples, to.re, to.slopeRe * knotSamples, gains.re, at);
            join(from.im, from.slopeIm * knotSamples, to.im, to.slopeIm * knotSamples, gains.im, at);
        }
        Kernels.ARRAY.mix(in, 0, gains, 1, 0, Blend.ADD, out, 0, CHUNK);
    }

    private void join(double start, double startSlope, double end, double endSlope, float[] out, int at) {
        float constant = (float) start;
        float linear = (float) startSlope;
        float square = (float) (3 * (end - start) - 2 * startSlope - endSlope);
        float cube = (float) (2 * (start - end) + startSlope + endSlope);
        float[] t = sinceKnot;
        for (int i = at, last = at + knotSamples; i < last; i++) {
            out[i] = constant + t[i] * (linear + t[i] * (square + t[i] * cube));
        }
    }
}
