package org.otfs.transceiver.internal.ber.trial;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;

/**
 * For each point of a lattice over a frame's frequencies and times, the unit vector of gains with which all paths add
 * in phase there.
 */
final class PeakDirections {
    /** A peak is about one over the span wide, and the lattice must not step over it. */
    private static final double POINTS_PER_BIN = 1.5;

    private static final int MOST_POINTS = 64;

    private final Complex[][] byFrequency;
    private final Complex[][] byTime;

    PeakDirections(List<PathOnGrid> paths) {
        byFrequency = phasors(paths, PathOnGrid::delayBins, 1 / Math.sqrt(paths.size()));
        byTime = phasors(paths, PathOnGrid::dopplerBins, 1);
    }

    /** Multiplies the variance of white gains by {@code boost} along one direction, which it picks at random. */
    void stretch(Complex[] gains, double boost, RandomGenerator random) {
        Complex[] frequency = byFrequency[random.nextInt(byFrequency.length)];
        Complex[] time = byTime[random.nextInt(byTime.length)];
        Complex added = response(turned(gains, frequency), time).multiply(Math.sqrt(boost) - 1);
        for (int i = 0; i < gains.length; i++) {
            gains[i] =
                    gains[i].add(added.multiply(frequency[i].multiply(time[i]).conjugate()));
        }
    }

    /** Returns the logarithm of how much likelier {@link #stretch} makes these gains. */
    double logDensityRatio(Complex[] gains, double boost) {
        if (boost == 1) {
            return 0;
        }
        // No direction holds more than all the power, so with that taken out no term overflows.
        double most = 0;
        for (Complex gain : gains) {
            most += (1 - 1 / boost) * power(gain);
        }
        double sum = 0;
        for (Complex[] frequency : byFrequency) {
            Complex[] turned = turned(gains, frequency);
            for (Complex[] time : byTime) {
                sum += Math.exp((1 - 1 / boost) * power(response(turned, time)) - most);
            }
        }
        return most + Math.log(sum / (boost * byFrequency.length * byTime.length));
    }

    static double power(Complex value) {
        return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
    }

    private static Complex[] turned(Complex[] gains, Complex[] phasors) {
        Complex[] turned = new Complex[gains.length];
        Arrays.setAll(turned, i -> gains[i].multiply(phasors[i]));
        return turned;
    }

    private static Complex response(Complex[] gains, Complex[] phasors) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < gains.length; i++) {
            re += gains[i].getReal() * phasors[i].getReal() - gains[i].getImaginary() * phasors[i].getImaginary();
            im += gains[i].getReal() * phasors[i].getImaginary() + gains[i].getImaginary() * phasors[i].getReal();
        }
        return new Complex(re, im);
    }

    private static Complex[][] phasors(List<PathOnGrid> paths, ToDoubleFunction<PathOnGrid> bins, double size) {
        DoubleSummaryStatistics span = paths.stream().mapToDouble(bins).summaryStatistics();
        int points = (int) Math.min(MOST_POINTS, 1 + POINTS_PER_BIN * (span.getMax() - span.getMin()));
        Complex[][] phasors = new Complex[points][paths.size()];
        for (int point = 0; point < points; point++) {
            double cyclesPerBin = (point + 0.5) / points - 0.5;
            for (int i = 0; i < paths.size(); i++) {
                phasors[point][i] =
                        ComplexUtils.polar2Complex(size, 2 * Math.PI * cyclesPerBin * bins.applyAsDouble(paths.get(i)));
            }
        }
        return phasors;
    }
}
