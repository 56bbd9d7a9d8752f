package org.otfs.transceiver.internal.ber.campaign;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.ber.trial.FrameCount;

/**
 * The counts of one point, and how far they can be trusted. The frame is the unit, since errors come in bursts. Counts
 * are of what was simulated, while rates, means and intervals take each frame by its weight.
 */
public final class Tally {
    private static final double TAIL = 0.025;
    private static final double NORMAL_QUANTILE = 1.959964;
    private static final int ENOUGH_BIT_ERRORS = 100;
    private static final int ENOUGH_FRAME_ERRORS = 10;

    /** A 95% confidence interval. */
    public record Interval(double low, double high) {}

    /** The counts of one transmit antenna or user. */
    public record Stream(long bits, long bitErrors, long frameErrors) {}

    private final long[] streamBits = new long[Topology.MAX_USERS];
    private final long[] streamBitErrors = new long[Topology.MAX_USERS];
    private final long[] streamFrameErrors = new long[Topology.MAX_USERS];
    private int streams;
    private long frames;
    private long bits;
    private long bitErrors;
    private long frameErrors;
    private double weights;
    private double squaredWeights;
    private double badWeights;
    private double squaredBadWeights;
    private double weightedErrors;
    private double worstFrame;
    private double squaredErrors;

    /** The variance that the weighted errors would have if they came one by one. */
    private double loneErrorVariance;

    private double iterations;
    private double taps;

    public void add(FrameCount frame) {
        long errors = frame.totalErrors();
        double weight = frame.weight();
        double weighted = weight * errors;
        frames++;
        bits += frame.totalBits();
        bitErrors += errors;
        weights += weight;
        squaredWeights += weight * weight;
        if (errors > 0) {
            frameErrors++;
            badWeights += weight;
            squaredBadWeights += weight * weight;
        }
        weightedErrors += weighted;
        worstFrame = Math.max(worstFrame, weighted);
        squaredErrors += weighted * weighted;
        loneErrorVariance += weight * weighted;
        iterations += weight * frame.iterations();
        taps += weight * frame.taps();
        streams = frame.bits().size();
        for (int stream = 0; stream < streams; stream++) {
            streamBits[stream] += frame.bits().get(stream);
            streamBitErrors[stream] += frame.errors().get(stream);
            streamFrameErrors[stream] += frame.errors().get(stream) > 0 ? 1 : 0;
        }
    }

    public long frames() {
        return frames;
    }

    public long bits() {
        return bits;
    }

    public long bitErrors() {
        return bitErrors;
    }

    /** Returns the frames with a wrong bit in any stream. */
    public long frameErrors() {
        return frameErrors;
    }

    public double ber() {
        // A few frames of large weight could add up to more.
        return Math.min(1, weightedErrors / bits);
    }

    /** Divides by the sum of the weights, so that it stays within 0 and 1. */
    public double fer() {
        return badWeights / weights;
    }

    public double meanIterations() {
        return iterations / weights;
    }

    public double meanTaps() {
        return taps / weights;
    }

    public List<Stream> streams() {
        return IntStream.range(0, streams)
                .mapToObj(i -> new Stream(streamBits[i], streamBitErrors[i], streamFrameErrors[i]))
                .toList();
    }

    public boolean hasFewBitErrors() {
        return bitErrors < ENOUGH_BIT_ERRORS || hasFewFrameErrors() || 2 * worstFrame > weightedErrors;
    }

    public boolean hasFewFrameErrors() {
        return frameErrors < ENOUGH_FRAME_ERRORS;
    }

    /**
     * Fits a gamma distribution to the sum of the frames' errors, by its mean and variance. The upper end allows for one
     * more frame as bad as the worst, since a rare deep fade is more often missed than met.
     */
    public Interval berInterval() {
        if (frames < 2) {
            return new Interval(0, 1);
        }
        // In units of one error of the mean weight, as tiny weights would defeat the quantile's solver.
        double unit = bitErrors == 0 ? 1 : loneErrorVariance / weightedErrors;
        double errors = weightedErrors / unit;
        double mean = errors / frames;
        double spread = (squaredErrors / unit / unit - errors * mean) * frames / (frames - 1);
        double student = new TDistribution(frames - 1.0).inverseCumulativeProbability(1 - TAIL) / NORMAL_QUANTILE;
        double variance = Math.max(errors, spread * student * student);
        double burst = Math.max(1, worstFrame / unit - mean);
        double low = bitErrors == 0 ? 0 : gammaQuantile(errors, variance, TAIL);
        double high = gammaQuantile(errors + burst, variance + burst * burst, 1 - TAIL);
        return new Interval(Math.min(1, unit * low / bits), Math.min(1, unit * high / bits));
    }

    /** Clopper and Pearson's exact interval. Weighted frames count as so many equal ones as would vary as much. */
    public Interval ferInterval() {
        double scale = weights == frames && squaredWeights == frames ? 1 : effectiveFrames() / weights;
        double bad = scale * badWeights;
        double good = scale * (weights - badWeights);
        return new Interval(
                bad == 0 ? 0 : new BetaDistribution(bad, good + 1, 1e-14).inverseCumulativeProbability(TAIL),
                good == 0 ? 1 : new BetaDistribution(bad + 1, good, 1e-14).inverseCumulativeProbability(1 - TAIL));
    }

    private double effectiveFrames() {
        double rate = fer();
        if (rate == 0 || rate == 1) {
            return weights * weights / squaredWeights;
        }
        double scatter =
                (1 - rate) * (1 - rate) * squaredBadWeights + rate * rate * (squaredWeights - squaredBadWeights);
        return rate * (1 - rate) * weights * weights / scatter;
    }

    private static double gammaQuantile(double mean, double variance, double probability) {
        return new GammaDistribution(mean * mean / variance, variance / mean).inverseCumulativeProbability(probability);
    }
}
