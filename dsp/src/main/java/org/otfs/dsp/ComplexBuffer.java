package org.otfs.dsp;

import java.util.Arrays;

/** Complex values as two arrays, the layout that vector instructions want. Grids are stored row by row. */
public final class ComplexBuffer {
    /** The real, or in-phase, parts. */
    public final float[] re;

    /** The imaginary, or quadrature, parts. */
    public final float[] im;

    /** Makes a buffer of zeros. */
    public ComplexBuffer(int length) {
        this(new float[length], new float[length]);
    }

    /** Wraps two arrays of one length without copying them. */
    public ComplexBuffer(float[] re, float[] im) {
        if (re.length != im.length) {
            throw new IllegalArgumentException(re.length + " real parts do not match " + im.length + " imaginary");
        }
        this.re = re;
        this.im = im;
    }

    /** Makes {@code count} buffers of zeros, as for several antennas. */
    public static ComplexBuffer[] array(int count, int length) {
        ComplexBuffer[] buffers = new ComplexBuffer[count];
        Arrays.setAll(buffers, i -> new ComplexBuffer(length));
        return buffers;
    }

    /** Returns the number of complex values. */
    public int length() {
        return re.length;
    }

    /** Sets one value. */
    public void set(int index, double real, double imaginary) {
        re[index] = (float) real;
        im[index] = (float) imaginary;
    }

    /** Returns the squared magnitude of one value. */
    public float power(int index) {
        return re[index] * re[index] + im[index] * im[index];
    }

    /** Sets every value to zero. */
    public void clear() {
        clear(0, re.length);
    }

    /** Sets {@code count} values to zero, starting at {@code offset}. */
    public void clear(int offset, int count) {
        Arrays.fill(re, offset, offset + count, 0);
        Arrays.fill(im, offset, offset + count, 0);
    }

    /** Copies {@code count} values to {@code target}, which may be this buffer. */
    public void copyTo(int offset, ComplexBuffer target, int targetOffset, int count) {
        System.arraycopy(re, offset, target.re, targetOffset, count);
        System.arraycopy(im, offset, target.im, targetOffset, count);
    }
}
