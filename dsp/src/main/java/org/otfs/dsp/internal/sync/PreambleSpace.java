package org.otfs.dsp.internal.sync;

import java.util.ArrayList;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * All that a channel within the guard can make of the preamble's last four segments: each port's preamble at each delay,
 * with a gain that changes smoothly. What lies outside this space is noise or a fault.
 */
final class PreambleSpace {
    static final int SEGMENTS = Preamble.SEGMENTS - 1;

    /** A parabola follows a Doppler shift of half the spacing to about -23 dB. */
    private static final int MOST_TERMS = 3;

    private static final double LARGEST_SHARE = 0.7;

    /** Bounds the multiplications that building the basis takes, which grow with the cube of the guard. */
    private static final double MOST_WORK = 4e7;

    private static final float DEPENDENT = 1e-3f;

    private final int length;
    private final int taps;
    private final List<ComplexBuffer> basis = new ArrayList<>();

    PreambleSpace(GridLayout layout) {
        Preamble preamble = new Preamble(layout);
        length = SEGMENTS * preamble.segmentLength();
        int delays = layout.maxDelay() + 1;
        taps = layout.topology().ports() * delays;
        for (int degree = 0; degree < terms(layout); degree++) {
            for (int tap = 0; tap < taps; tap++) {
                add(preamble.symbols(tap / delays), preamble.segmentLength() - tap % delays, degree);
            }
        }
    }

    /** Tells whether the guard leaves enough of the preamble to judge a fault by. */
    static boolean suits(GridLayout layout) {
        return terms(layout) > 0;
    }

    private static int terms(GridLayout layout) {
        int segment = Preamble.lengthFor(layout) / Preamble.SEGMENTS;
        double length = (double) SEGMENTS * segment;
        double taps = layout.topology().ports() * (layout.maxDelay() + 1.0);
        double mostVectors = Math.min(LARGEST_SHARE * length, Math.sqrt(MOST_WORK / length));
        return layout.maxDelay() > segment ? 0 : (int) Math.min(MOST_TERMS, mostVectors / taps);
    }

    /** Returns the number of dimensions outside the space. */
    int freeDimensions() {
        return length - basis.size();
    }

    /** Returns how many of them repeat with the segments. */
    int freeRepeatingDimensions() {
        return length / SEGMENTS - taps;
    }

    /** Leaves only the part of {@code symbols} that lies outside. */
    void removeFrom(ComplexBuffer symbols) {
        for (int i = 0; i < basis.size(); i++) {
            removeAlong(basis.get(i), symbols);
        }
    }

    /** Takes the part along a vector of unit energy out of {@code symbols}. */
    static void removeAlong(ComplexBuffer unit, ComplexBuffer symbols) {
        float re = innerRe(unit, symbols);
        float im = innerIm(unit, symbols);
        for (int i = 0; i < unit.length(); i++) {
            symbols.re[i] -= re * unit.re[i] - im * unit.im[i];
            symbols.im[i] -= re * unit.im[i] + im * unit.re[i];
        }
    }

    /** With {@link #innerIm}: the sum of {@code conj(a) b}. */
    static float innerRe(ComplexBuffer a, ComplexBuffer b) {
        return Kernels.ARRAY.dot(a.re, 0, b.re, 0, a.length()) + Kernels.ARRAY.dot(a.im, 0, b.im, 0, a.length());
    }

    static float innerIm(ComplexBuffer a, ComplexBuffer b) {
        return Kernels.ARRAY.dot(a.re, 0, b.im, 0, a.length()) - Kernels.ARRAY.dot(a.im, 0, b.re, 0, a.length());
    }

    /** Scales a vector to unit energy, or to nothing if its energy is under {@code leastEnergy}, and tells which. */
    static boolean normalise(ComplexBuffer vector, float leastEnergy) {
        float energy = innerRe(vector, vector);
        float gain = energy > leastEnergy ? (float) (1 / Math.sqrt(energy)) : 0;
        Kernels.ARRAY.scale(vector, 0, gain, 0, vector, 0, vector.length());
        return gain > 0;
    }

    /** One step of Gram and Schmidt. */
    private void add(ComplexBuffer preamble, int first, int degree) {
        ComplexBuffer vector = new ComplexBuffer(length);
        for (int i = 0; i < length; i++) {
            double time = 2.0 * i / length - 1;
            double weight = degree == 0 ? 1 : degree == 1 ? time : time * time;
            vector.set(i, weight * preamble.re[first + i], weight * preamble.im[first + i]);
        }
        removeFrom(vector);
        if (normalise(vector, DEPENDENT * length)) {
            basis.add(vector);
        }
    }
}
