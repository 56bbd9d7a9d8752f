package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.filter.Ranking;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;

/**
 * Turns delay-Doppler taps into taps over time and back. A shift of k Doppler bins is a gain that turns k times in a
 * frame.
 */
final class TapConverter {
    private final int m;
    private final int n;
    private final ComplexBuffer turns;
    private final LineFft alongBlocks;
    private final ComplexBuffer means;
    private final ComplexBuffer slopes;
    private final Ranking ranking;

    TapConverter(GridLayout layout) {
        m = layout.delayBins();
        n = layout.dopplerBins();
        turns = new ComplexBuffer(n);
        for (int i = 0; i < n; i++) {
            turns.set(i, Math.cos(2 * Math.PI * i / n), Math.sin(2 * Math.PI * i / n));
        }
        alongBlocks = new LineFft(n);
        means = new ComplexBuffer((layout.maxDelay() + 1) * n);
        slopes = new ComplexBuffer(means.length());
        ranking = new Ranking(means.length());
    }

    /** Adds one tap to its link. */
    void addOverTime(DelayDopplerTaps.Shift tap, double cyclesPerColumn, TimeVaryingTaps link) {
        double centre = 2 * Math.PI * cyclesPerColumn * link.columnAt(0);
        double swing = swing(cyclesPerColumn, link);
        double gainRe = tap.re() * Math.cos(centre) - tap.im() * Math.sin(centre);
        double gainIm = tap.re() * Math.sin(centre) + tap.im() * Math.cos(centre);
        double cos = Math.cos(swing);
        double sin = Math.sin(swing);
        for (int block = 0, at = tap.delayBins() * n; block < n; block++, at++) {
            int turn = Math.floorMod(tap.dopplerBins() * block, n);
            double re = gainRe * turns.re[turn] - gainIm * turns.im[turn];
            double im = gainRe * turns.im[turn] + gainIm * turns.re[turn];
            link.mean.set(at, link.mean.re[at] + re * cos, link.mean.im[at] + im * cos);
            link.slope.set(at, link.slope.re[at] - im * sin, link.slope.im[at] + re * sin);
        }
    }

    /** Appends a link's strongest taps, and returns the power that they leave out. */
    double appendTaps(TimeVaryingTaps link, int member, int antenna, int mostTaps, DelayDopplerTaps out) {
        for (int first = 0; first < means.length(); first += n) {
            alongBlocks.transform(link.mean, means, first, 1, FftDirection.FORWARD);
            alongBlocks.transform(link.slope, slopes, first, 1, FftDirection.FORWARD);
        }
        ranking.clear();
        for (int i = 0; i < means.length(); i++) {
            ranking.add(means.power(i));
        }
        double strongestLeftOut = ranking.count() > mostTaps ? ranking.largest(mostTaps) : 0;
        double leftOut = 0;
        for (int i = 0; i < means.length(); i++) {
            if (means.power(i) <= strongestLeftOut) {
                leftOut += means.power(i) + slopes.power(i);
                continue;
            }
            int doppler = (i + n / 2) % n - n / 2;
            double cyclesPerColumn = (double) doppler / (m * n);
            double back = -2 * Math.PI * cyclesPerColumn * link.columnAt(0);
            double swing = swing(cyclesPerColumn, link);
            double cos = Math.cos(back) / (Math.cos(swing) * Math.sqrt(n));
            double sin = Math.sin(back) / (Math.cos(swing) * Math.sqrt(n));
            out.add(
                    member,
                    antenna,
                    i / n,
                    doppler,
                    doppler,
                    means.re[i] * cos - means.im[i] * sin,
                    means.re[i] * sin + means.im[i] * cos);
            // A tap implies a slope of its own, which is the true one only if the channel repeats from frame to frame.
            double missedRe = slopes.re[i] + means.im[i] * Math.tan(swing);
            double missedIm = slopes.im[i] - means.re[i] * Math.tan(swing);
            leftOut += missedRe * missedRe + missedIm * missedIm;
        }
        return leftOut / n + link.powerFromTerm(TimeVaryingTaps.LINE_TERMS);
    }

    /** Returns the radians that a gain turns between u = 0 and u = 1. */
    private static double swing(double cyclesPerColumn, TimeVaryingTaps link) {
        return 2 * Math.PI * cyclesPerColumn * (link.columnAt(1) - link.columnAt(0));
    }
}
