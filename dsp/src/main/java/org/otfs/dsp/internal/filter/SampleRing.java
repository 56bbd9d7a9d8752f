package org.otfs.dsp.internal.filter;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;

/** The latest samples of one endless stream, free of NaNs, by their position in it. Outside them it reads as silence. */
public final class SampleRing {
    private final ComplexBuffer samples;
    private long end;

    public SampleRing(int capacity) {
        samples = new ComplexBuffer(capacity);
    }

    /** Returns the position after the latest sample. */
    public long end() {
        return end;
    }

    public long oldest() {
        return Math.max(0, end - samples.length());
    }

    public void append(float[] re, float[] im, int at, int count) {
        for (int done = 0; done < count; ) {
            int slot = slot(end);
            int run = Math.min(count - done, samples.length() - slot);
            Kernels.ARRAY.copyFinite(re, at + done, 0, samples.re, slot, run);
            Kernels.ARRAY.copyFinite(im, at + done, 0, samples.im, slot, run);
            done += run;
            end += run;
        }
    }

    public void read(long position, int count, ComplexBuffer out, int outAt) {
        int done = (int) Math.max(0, Math.min(count, oldest() - position));
        int held = (int) Math.max(done, Math.min(count, end - position));
        out.clear(outAt, done);
        while (done < held) {
            int slot = slot(position + done);
            int run = Math.min(held - done, samples.length() - slot);
            samples.copyTo(slot, out, outAt + done, run);
            done += run;
        }
        out.clear(outAt + held, count - held);
    }

    /** Replaces samples that it holds with the first {@code count} of {@code in}. */
    public void overwrite(long position, int count, ComplexBuffer in) {
        for (int done = 0; done < count; ) {
            int slot = slot(position + done);
            int run = Math.min(count - done, samples.length() - slot);
            in.copyTo(done, samples, slot, run);
            done += run;
        }
    }

    private int slot(long position) {
        return (int) (position % samples.length());
    }
}
