package org.otfs.dsp.internal.kernel;

import java.util.Arrays;

/** A complex value and a real one for each cell: a mean with its variance or energy, or a sum with its weight. */
public final class Triple {
    public final float[] re;
    public final float[] im;
    public final float[] power;

    public Triple(int length) {
        re = new float[length];
        im = new float[length];
        power = new float[length];
    }

    public void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        Arrays.fill(power, 0);
    }

    public void copyTo(int offset, Triple target, int targetOffset, int count) {
        System.arraycopy(re, offset, target.re, targetOffset, count);
        System.arraycopy(im, offset, target.im, targetOffset, count);
        System.arraycopy(power, offset, target.power, targetOffset, count);
    }
}
