package org.otfs.dsp.internal.filter;

import org.otfs.dsp.ComplexBuffer;

/** Changes the rate of an endless stream. Output i stands at input time {@code i * step}, with no delay. */
public final class Resampler {
    private final Interpolator interpolator;
    private double step;
    private final ComplexBuffer history;
    private int held;
    private double nextTime;

    /**
     * Starts from silence.
     *
     * @param step input samples for each output sample */
    public Resampler(Interpolator interpolator, double step, int largestBlock) {
        this.interpolator = interpolator;
        this.step = step;
        history = new ComplexBuffer(largestBlock + 2 * interpolator.halfLength() + (int) (1.1 * step) + 4);
        held = interpolator.halfLength();
        nextTime = held;
    }

    /** Starts again from silence, with nearly the same step. */
    public void restart(double inputsPerOutput) {
        step = inputsPerOutput;
        held = interpolator.halfLength();
        nextTime = held;
        history.clear(0, held);
    }

    /** Changes the step from the next output on, by the little that a drifting clock does. */
    public void setStep(double inputsPerOutput) {
        step = inputsPerOutput;
    }

    /** Returns the most outputs that {@code count} inputs can bring. */
    public int mostOutputs(int count) {
        return (int) (count / step) + 2;
    }

    /** Returns how many more inputs must follow a sample before it comes out. */
    public int latency() {
        return interpolator.halfLength() + 2;
    }

    /** Takes a block and returns how many outputs it wrote. The two buffers may be the same. */
    public int process(ComplexBuffer in, int inAt, int count, ComplexBuffer out, int outAt) {
        in.copyTo(inAt, history, held, count);
        held += count;
        int half = interpolator.halfLength();
        int outputs = Math.max(0, (int) Math.ceil((held - half - 1 - nextTime) / step));
        interpolator.interpolate(history, nextTime, step, out, outAt, outputs);
        nextTime += outputs * step;
        int spent = Math.min(held, (int) nextTime - half);
        history.copyTo(spent, history, 0, held - spent);
        held -= spent;
        nextTime -= spent;
        return outputs;
    }
}
