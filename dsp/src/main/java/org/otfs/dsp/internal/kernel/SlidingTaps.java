package org.otfs.dsp.internal.kernel;

/**
 * A filter whose taps repeat every {@link #outputs} outputs, laid out for vectors.
 *
 * <p>The outputs of a period come in groups of {@link #GROUP}. Output i of group g is the sum over t of
 * {@code weights[(g taps + t) GROUP + i] in[offsets[g] + i + t]}. So neighbouring outputs read neighbouring inputs whatever the
 * ratio of the rates, and the slip between the two is made up by a few more taps, some of them zero.
 */
public final class SlidingTaps {
    /** One vector's lanes: a smaller group has less slip. */
    public static final int GROUP = Math.max(4, Kernels.ARRAY.vectorBits() / Float.SIZE);

    public final float[] weights;
    public final int[] offsets;
    public int taps;
    public int outputs;
    public int inputs;

    public SlidingTaps(int mostOutputs, int mostTaps) {
        offsets = new int[inWholeGroups(mostOutputs) / GROUP];
        weights = new float[inWholeGroups(mostOutputs) * mostTaps];
    }

    /** The last group may run on into the next period. */
    public int groups() {
        return inWholeGroups(outputs) / GROUP;
    }

    public static int inWholeGroups(int outputs) {
        return (outputs + GROUP - 1) / GROUP * GROUP;
    }
}
