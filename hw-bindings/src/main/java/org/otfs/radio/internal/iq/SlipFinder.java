package org.otfs.radio.internal.iq;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Tests whether a run of bytes is cut into values at the right places. Read out of step, a signal looks like random
 * numbers, and so takes more bits to describe. A sequential test adds up the bits that each other cut would save, and
 * on a healthy signal ends within a few values.
 */
final class SlipFinder {
    /** Another cut must save this much on each value, so that data which looks alike under every cut is left alone. */
    private static final double LEAST_SAVING_BITS = 0.75;

    private static final double REJECTING_BITS = -12;
    private static final double ACCEPTING_BITS = 300;
    private static final int MOST_VALUES = 4096;

    enum Alignment {
        IN_STEP,
        OUT_OF_STEP,
        NEEDS_MORE
    }

    private final int width;
    private final ValueCost[] cuts;
    private final double[] savedBits;
    private int bestOffset;
    private int testedTo;

    SlipFinder(SampleFormat format, int stride) {
        width = format.component().bytes();
        cuts = new ValueCost[width];
        Arrays.setAll(cuts, offset -> new ValueCost(format, stride));
        savedBits = new double[width];
    }

    /** Tests the values from {@code from} on, which must have a whole sample before them. */
    Alignment test(ByteBuffer bytes, int from, int end) {
        Arrays.fill(savedBits, 0);
        for (ValueCost cut : cuts) {
            cut.restart();
        }
        double best = 0;
        int last = from + MOST_VALUES * width;
        for (testedTo = from; testedTo + 2 * width <= end; testedTo += width) {
            double allowedBits =
                    Math.min(cuts[0].bits(bytes, testedTo), cuts[0].mostCredibleBits()) - LEAST_SAVING_BITS;
            best = Double.NEGATIVE_INFINITY;
            for (int offset = 1; offset < width; offset++) {
                savedBits[offset] += allowedBits - cuts[offset].bits(bytes, testedTo + offset);
                if (savedBits[offset] > best) {
                    best = savedBits[offset];
                    bestOffset = offset;
                }
            }
            if (best > ACCEPTING_BITS) {
                return Alignment.OUT_OF_STEP;
            }
            if (best < REJECTING_BITS || testedTo >= last) {
                return Alignment.IN_STEP;
            }
        }
        return best > 0 ? Alignment.NEEDS_MORE : Alignment.IN_STEP;
    }

    /** Returns where the last test stopped. */
    int testedTo() {
        return testedTo;
    }

    /** Returns how many bytes later the values really start, after {@link Alignment#OUT_OF_STEP}. */
    int offset() {
        return bestOffset;
    }

    /** Returns the likeliest place of that slip, at or after {@code from}: where the new cut starts to pay. */
    int locate(ByteBuffer bytes, int from) {
        cuts[0].restart();
        cuts[bestOffset].restart();
        int place = from;
        double saved = 0;
        double least = 0;
        for (int at = from; at < testedTo; at += width) {
            saved += cuts[0].bits(bytes, at) - cuts[bestOffset].bits(bytes, at + bestOffset);
            if (saved <= least) {
                least = saved;
                place = at + width;
            }
        }
        return place;
    }
}
