package org.otfs.dsp.internal.transform;

import org.jtransforms.fft.FloatFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.otfs.dsp.ComplexBuffer;

/** A unitary Fourier transform of one row or column, of any length, on JTransforms. */
public final class LineFft {
    static {
        // Left alone, JTransforms starts a thread pool for long transforms, and that pool keeps the JVM alive.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final FloatFFT_1D fft;
    private final float[] interleaved;
    private final float scale;

    public LineFft(int length) {
        fft = new FloatFFT_1D(length);
        interleaved = new float[2 * length];
        scale = (float) (1 / Math.sqrt(length));
    }

    /** Transforms the values at {@code first}, {@code first + stride} and so on into the same places of {@code out}. */
    public void transform(ComplexBuffer in, ComplexBuffer out, int first, int stride, FftDirection direction) {
        for (int i = 0, at = first; i < interleaved.length; i += 2, at += stride) {
            interleaved[i] = in.re[at];
            interleaved[i + 1] = in.im[at];
        }
        if (direction == FftDirection.INVERSE) {
            fft.complexInverse(interleaved, false);
        } else {
            fft.complexForward(interleaved);
        }
        for (int i = 0, at = first; i < interleaved.length; i += 2, at += stride) {
            out.re[at] = scale * interleaved[i];
            out.im[at] = scale * interleaved[i + 1];
        }
    }
}
