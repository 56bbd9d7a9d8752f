package org.otfs.dsp.internal.filter;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.ArrayKernels;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.kernel.SlidingTaps;

/**
 * An {@link Interpolator}'s taps, worked out once for each of the few instants that occur when the two rates stand in a simple
 * ratio, as the usual ones do. That takes a fifth of the multiplications.
 */
final class PolyphaseBank {
    private static final int LONGEST_PERIOD = 160;

    /** At a longer step, the taps that make up for the slip would outnumber the filter's own. */
    private static final double LONGEST_STEP = 4;

    /** The taps must serve this many periods to repay their making. */
    private static final int FEWEST_PERIODS = 8;

    private static final int GROUP = SlidingTaps.GROUP;

    private final float[] polynomials;
    private final int length;
    private final SlidingTaps bank;
    private double step = Double.NaN;
    private double fraction = Double.NaN;

    /** Takes Farrow's polynomials: the coefficients of each tap, from the constant up. */
    PolyphaseBank(float[] polynomials) {
        this.polynomials = polynomials;
        length = polynomials.length / ArrayKernels.BANK_SIZE;
        bank = new SlidingTaps(LONGEST_PERIOD, length + (int) (LONGEST_STEP * GROUP));
    }

    /** Tells whether the rates repeat, and often enough within this many outputs. */
    boolean pays(double newStep, int count) {
        if (newStep != step) {
            findPeriod(newStep);
        }
        return bank.outputs > 0 && count >= FEWEST_PERIODS * bank.outputs;
    }

    /** Writes the outputs from input time {@code start} on, at the step that was last found to pay. */
    void run(ComplexBuffer in, double start, ComplexBuffer out, int outAt, int count) {
        // At both ends the zero taps would read beyond the input, so those outputs are made one by one.
        int margin = (int) Math.ceil((GROUP * Math.abs(step - 1) + 2) / step);
        double time = start + margin * step;
        if (time - (int) time != fraction) {
            fillTaps(time - (int) time);
        }
        int origin = (int) time - length / 2 + 1;
        int periods = Math.max(0, count - 2 * margin - (bank.groups() * GROUP - bank.outputs)) / bank.outputs;
        Kernels.ARRAY.slidingFir(in, origin, bank, out, outAt + margin, periods);
        for (int output = -margin; output < 0; output++) {
            filterOne(in, origin, output, out, outAt + margin + output);
        }
        for (int output = periods * bank.outputs; output < count - margin; output++) {
            filterOne(in, origin, output, out, outAt + margin + output);
        }
    }

    private void filterOne(ComplexBuffer in, int origin, int output, ComplexBuffer out, int outAt) {
        int place = Math.floorMod(output, bank.outputs);
        int from = origin + Math.floorDiv(output, bank.outputs) * bank.inputs + inputOf(place);
        int at = firstWeight(place);
        float re = 0;
        float im = 0;
        for (int tap = 0; tap < length; tap++) {
            re += bank.weights[at + tap * GROUP] * in.re[from + tap];
            im += bank.weights[at + tap * GROUP] * in.im[from + tap];
        }
        out.set(outAt, re, im);
    }

    private void findPeriod(double newStep) {
        step = newStep;
        fraction = Double.NaN;
        bank.outputs = 0;
        for (int period = 1; period <= LONGEST_PERIOD && step <= LONGEST_STEP; period++) {
            boolean repeats = Math.abs(period * step - Math.rint(period * step)) < 1e-12 * period;
            // Of the periods and their multiples, the one whose last group wastes the fewest lanes.
            if (repeats
                    && (bank.outputs == 0
                            || period * SlidingTaps.inWholeGroups(bank.outputs)
                                    > bank.outputs * SlidingTaps.inWholeGroups(period))) {
                bank.outputs = period;
                bank.inputs = (int) Math.rint(period * step);
            }
        }
    }

    private void fillTaps(double newFraction) {
        fraction = newFraction;
        bank.taps = length + (int) Math.ceil((GROUP - 1) * Math.abs(step - 1) + 1e-9);
        Arrays.fill(bank.weights, 0, bank.groups() * bank.taps * GROUP, 0);
        for (int group = 0; group < bank.groups(); group++) {
            int first = group * GROUP;
            bank.offsets[group] = Math.min(inputOf(first), inputOf(first + GROUP - 1) - (GROUP - 1));
            for (int place = first; place < first + GROUP; place++) {
                float x = (float) (fraction + place * step - inputOf(place) - 0.5);
                for (int tap = 0, at = firstWeight(place); tap < length; tap++, at += GROUP) {
                    bank.weights[at] = tapAt(tap, x);
                }
            }
        }
    }

    /** Returns the input at or before the instant of a period's output. */
    private int inputOf(int place) {
        return (int) (fraction + place * step);
    }

    private int firstWeight(int place) {
        int zeros = inputOf(place) - place % GROUP - bank.offsets[place / GROUP];
        return (place / GROUP * bank.taps + zeros) * GROUP + place % GROUP;
    }

    private float tapAt(int tap, float x) {
        float value = 0;
        for (int term = ArrayKernels.BANK_SIZE - 1; term >= 0; term--) {
            value = value * x + polynomials[tap * ArrayKernels.BANK_SIZE + term];
        }
        return value;
    }
}
