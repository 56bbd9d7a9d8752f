package org.otfs.dsp.internal.kernel;

/**
 * A filter whose taps repeat every {@link #outputs} outputs, laid out for vectors.
 *
 * <p>The outputs of a period come in groups of {@link #GROUP}. Output i of group g is the sum over t of
 * {@code weights[(g taps + t) GROUP + i] in[offsets[g] + i + t]}. So neighbouring outputs read neighbouring inputs whatever the
 * ratio of the rates, and the slip between the two is made up by a few more taps, some of them zero.
 */
public final class SlidingTaps {
    public static final int GROUP = Kernels.PADDING;

    public final float[] weights;
    public final int[] offsets;
    public int taps;
    public int outputs;
    public int inputs;

    public SlidingTaps(int mostOutputs, int mostTaps) {
        offsets = new int[Kernels.padded(mostOutputs) / GROUP];
        weights = new float[Kernels.padded(mostOutputs) * mostTaps];
    }

    /** The last group may run on into the next period. */
    public int groups() {
        return Kernels.padded(outputs) / GROUP;
    }
}
