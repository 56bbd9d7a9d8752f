package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.otfs.dsp.ComplexBuffer;

final class VectorArrayKernels extends ArrayKernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = F.length();

    @Override
    public int vectorBits() {
        return F.vectorBitSize();
    }

    @Override
    public void firBank(ComplexBuffer in, int inAt, float[] taps, ComplexBuffer out, int count) {
        if (count < LANES) {
            super.firBank(in, inAt, taps, out, count);
            return;
        }
        int length = taps.length / BANK_SIZE;
        int stride = out.re.length / BANK_SIZE;
        for (int next = 0; next < count; next += LANES) {
            // The last step overlaps the one before it, which is cheaper than a scalar tail.
            int i = Math.min(next, count - LANES);
            FloatVector re0 = zero(F);
            FloatVector im0 = zero(F);
            FloatVector re1 = zero(F);
            FloatVector im1 = zero(F);
            FloatVector re2 = zero(F);
            FloatVector im2 = zero(F);
            FloatVector re3 = zero(F);
            FloatVector im3 = zero(F);
            FloatVector re4 = zero(F);
            FloatVector im4 = zero(F);
            for (int t = 0; t < length; t++) {
                FloatVector re = fromArray(F, in.re, inAt + i + t);
                FloatVector im = fromArray(F, in.im, inAt + i + t);
                FloatVector tap = broadcast(F, taps[BANK_SIZE * t]);
                re0 = re.fma(tap, re0);
                im0 = im.fma(tap, im0);
                tap = broadcast(F, taps[BANK_SIZE * t + 1]);
                re1 = re.fma(tap, re1);
                im1 = im.fma(tap, im1);
                tap = broadcast(F, taps[BANK_SIZE * t + 2]);
                re2 = re.fma(tap, re2);
                im2 = im.fma(tap, im2);
                tap = broadcast(F, taps[BANK_SIZE * t + 3]);
                re3 = re.fma(tap, re3);
                im3 = im.fma(tap, im3);
                tap = broadcast(F, taps[BANK_SIZE * t + 4]);
                re4 = re.fma(tap, re4);
                im4 = im.fma(tap, im4);
            }
            re0.intoArray(out.re, i);
            im0.intoArray(out.im, i);
            re1.intoArray(out.re, stride + i);
            im1.intoArray(out.im, stride + i);
            re2.intoArray(out.re, 2 * stride + i);
            im2.intoArray(out.im, 2 * stride + i);
            re3.intoArray(out.re, 3 * stride + i);
            im3.intoArray(out.im, 3 * stride + i);
            re4.intoArray(out.re, 4 * stride + i);
            im4.intoArray(out.im, 4 * stride + i);
        }
    }

    @Override
    public void slidingFir(ComplexBuffer in, int inAt, SlidingTaps filter, ComplexBuffer out, int outAt, int periods) {
        if (LANES != SlidingTaps.GROUP || periods < 4) {
            super.slidingFir(in, inAt, filter, out, outAt, periods);
            return;
        }
        float[] re = in.re;
        float[] im = in.im;
        float[] weights = filter.weights;
        int taps = filter.taps;
        int inputs = filter.inputs;
        int outputs = filter.outputs;
        int groups = filter.groups();
        for (int next = 0; next < periods; next += 4) {
            // Four periods share each load of the weights, and their sums hide the latency of the multiply-add.
            int period = Math.min(next, periods - 4);
            for (int group = 0; group < groups; group++) {
                int from = inAt + period * inputs + filter.offsets[group];
                FloatVector re0 = zero(F);
                FloatVector im0 = zero(F);
                FloatVector re1 = zero(F);
                FloatVector im1 = zero(F);
                FloatVector re2 = zero(F);
                FloatVector im2 = zero(F);
                FloatVector re3 = zero(F);
                FloatVector im3 = zero(F);
                for (int t = 0; t < taps; t++) {
                    FloatVector weight = fromArray(F, weights, (group * taps + t) * LANES);
                    re0 = fromArray(F, re, from + t).fma(weight, re0);
                    im0 = fromArray(F, im, from + t).fma(weight, im0);
                    re1 = fromArray(F, re, from + inputs + t).fma(weight, re1);
                    im1 = fromArray(F, im, from + inputs + t).fma(weight, im1);
                    re2 = fromArray(F, re, from + 2 * inputs + t).fma(weight, re2);
                    im2 = fromArray(F, im, from + 2 * inputs + t).fma(weight, im2);
                    re3 = fromArray(F, re, from + 3 * inputs + t).fma(weight, re3);
                    im3 = fromArray(F, im, from + 3 * inputs + t).fma(weight, im3);
                }
                int to = outAt + period * outputs + group * LANES;
                re0.intoArray(out.re, to);
                im0.intoArray(out.im, to);
                re1.intoArray(out.re, to + outputs);
                im1.intoArray(out.im, to + outputs);
                re2.intoArray(out.re, to + 2 * outputs);
                im2.intoArray(out.im, to + 2 * outputs);
                re3.intoArray(out.re, to + 3 * outputs);
                im3.intoArray(out.im, to + 3 * outputs);
            }
        }
    }

    @Override
    public void fir(ComplexBuffer in, int inAt, float[] taps, ComplexBuffer out, int outAt, int count) {
        if (count < LANES) {
            super.fir(in, inAt, taps, out, outAt, count);
            return;
        }
        float[] re = in.re;
        float[] im = in.im;
        int second = Math.min(LANES, count - LANES);
        for (int next = 0; next < count; next += 2 * LANES) {
            int i = Math.min(next, count - LANES - second);
            // Four sums hide the latency of the multiply-add.
            FloatVector re0 = zero(F);
            FloatVector re1 = zero(F);
            FloatVector im0 = zero(F);
            FloatVector im1 = zero(F);
            for (int t = 0; t < taps.length; t++) {
                FloatVector tap = broadcast(F, taps[t]);
                re0 = fromArray(F, re, inAt + i + t).fma(tap, re0);
                re1 = fromArray(F, re, inAt + i + t + second).fma(tap, re1);
                im0 = fromArray(F, im, inAt + i + t).fma(tap, im0);
                im1 = fromArray(F, im, inAt + i + t + second).fma(tap, im1);
            }
            re0.intoArray(out.re, outAt + i);
            re1.intoArray(out.re, outAt + i + second);
            im0.intoArray(out.im, outAt + i);
            im1.intoArray(out.im, outAt + i + second);
        }
    }

    @Override
    public void mix(
            ComplexBuffer in,
            int inAt,
            ComplexBuffer phasors,
            float gainRe,
            float gainIm,
            Blend blend,
            ComplexBuffer out,
            int outAt,
            int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            FloatVector phasorRe = fromArray(F, phasors.re, i);
            FloatVector phasorIm = fromArray(F, phasors.im, i);
            FloatVector turnRe = phasorRe.mul(gainRe).sub(phasorIm.mul(gainIm));
            FloatVector turnIm = phasorRe.mul(gainIm).add(phasorIm.mul(gainRe));
            FloatVector re = fromArray(F, in.re, inAt + i);
            FloatVector im = fromArray(F, in.im, inAt + i);
            FloatVector mixedRe = re.mul(turnRe).sub(im.mul(turnIm));
            FloatVector mixedIm = re.fma(turnIm, im.mul(turnRe));
            if (blend == Blend.ADD) {
                mixedRe.add(fromArray(F, out.re, outAt + i)).intoArray(out.re, outAt + i);
                mixedIm.add(fromArray(F, out.im, outAt + i)).intoArray(out.im, outAt + i);
            } else {
                mixedRe.intoArray(out.re, outAt + i);
                mixedIm.intoArray(out.im, outAt + i);
            }
        }
        mixFrom(i, in, inAt, phasors, gainRe, gainIm, blend, out, outAt, count);
    }

    @Override
    public void scale(ComplexBuffer in, int inAt, float gainRe, float gainIm, ComplexBuffer out, int outAt, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            FloatVector re = fromArray(F, in.re, inAt + i);
            FloatVector im = fromArray(F, in.im, inAt + i);
            re.mul(gainRe).sub(im.mul(gainIm)).intoArray(out.re, outAt + i);
            re.mul(gainIm).add(im.mul(gainRe)).intoArray(out.im, outAt + i);
        }
        super.scale(in, inAt + i, gainRe, gainIm, out, outAt + i, count - i);
    }

    @Override
    public void addScaled(ComplexBuffer in, int inAt, float gainRe, float gainIm, ComplexBuffer out, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            FloatVector re = fromArray(F, in.re, inAt + i);
            FloatVector im = fromArray(F, in.im, inAt + i);
            re.mul(gainRe).sub(im.mul(gainIm)).add(fromArray(F, out.re, i)).intoArray(out.re, i);
            re.mul(gainIm).add(im.mul(gainRe)).add(fromArray(F, out.im, i)).intoArray(out.im, i);
        }
        addScaledFrom(i, in, inAt, gainRe, gainIm, out, count);
    }

    @Override
    void addWeightedProduct(
            ComplexBuffer a, ComplexBuffer b, float reWeight, float imWeight, ComplexBuffer out, int first) {
        int i = first;
        for (; i <= out.re.length - LANES; i += LANES) {
            FloatVector re = fromArray(F, b.re, i).mul(reWeight);
            FloatVector im = fromArray(F, b.im, i).mul(imWeight);
            FloatVector aRe = fromArray(F, a.re, i);
            FloatVector aIm = fromArray(F, a.im, i);
            aRe.fma(re, fromArray(F, out.re, i)).sub(aIm.mul(im)).intoArray(out.re, i);
            aRe.fma(im, aIm.fma(re, fromArray(F, out.im, i))).intoArray(out.im, i);
        }
        super.addWeightedProduct(a, b, reWeight, imWeight, out, i);
    }

    @Override
    public void matrixProduct(
            float[] left,
            int rows,
            int inner,
            ComplexBuffer right,
            int rightAt,
            int width,
            ComplexBuffer out,
            int outAt,
            int outStride) {
        if (width % LANES != 0) {
            super.matrixProduct(left, rows, inner, right, rightAt, width, out, outAt, outStride);
            return;
        }
        int row = 0;
        // Four rows at a time share each load, and their sums hide the latency of the multiply-add.
        for (; row + 4 <= rows; row += 4) {
            fourRows(left, row, inner, right, rightAt, width, out, outAt, outStride);
        }
        for (; row < rows; row++) {
            for (int column = 0; column < width; column += LANES) {
                FloatVector re = zero(F);
                FloatVector im = zero(F);
                for (int i = 0; i < inner; i++) {
                    FloatVector weight = broadcast(F, left[row * inner + i]);
                    re = fromArray(F, right.re, rightAt + i * width + column).fma(weight, re);
                    im = fromArray(F, right.im, rightAt + i * width + column).fma(weight, im);
                }
                re.intoArray(out.re, outAt + row * outStride + column);
                im.intoArray(out.im, outAt + row * outStride + column);
            }
        }
    }

    private static void fourRows(
            float[] left,
            int row,
            int inner,
            ComplexBuffer right,
            int rightAt,
            int width,
            ComplexBuffer out,
            int outAt,
            int outStride) {
        for (int column = 0; column < width; column += LANES) {
            FloatVector re0 = zero(F);
            FloatVector im0 = zero(F);
            FloatVector re1 = zero(F);
            FloatVector im1 = zero(F);
            FloatVector re2 = zero(F);
            FloatVector im2 = zero(F);
            FloatVector re3 = zero(F);
            FloatVector im3 = zero(F);

            for (int i = 0; i < inner; i++) {
                FloatVector re = fromArray(F, right.re, rightAt + i * width + column);
                FloatVector im = fromArray(F, right.im, rightAt + i * width + column);
                FloatVector weight = broadcast(F, left[row * inner + i]);
                re0 = re.fma(weight, re0);
                im0 = im.fma(weight, im0);
                weight = broadcast(F, left[(row + 1) * inner + i]);
                re1 = re.fma(weight, re1);
                im1 = im.fma(weight, im1);
                weight = broadcast(F, left[(row + 2) * inner + i]);
                re2 = re.fma(weight, re2);
                im2 = im.fma(weight, im2);
                weight = broadcast(F, left[(row + 3) * inner + i]);
                re3 = re.fma(weight, re3);
                im3 = im.fma(weight, im3);
            }
            int at = outAt + row * outStride + column;
            re0.intoArray(out.re, at);
            im0.intoArray(out.im, at);
            re1.intoArray(out.re, at + outStride);
            im1.intoArray(out.im, at + outStride);
            re2.intoArray(out.re, at + 2 * outStride);
            im2.intoArray(out.im, at + 2 * outStride);
            re3.intoArray(out.re, at + 3 * outStride);
            im3.intoArray(out.im, at + 3 * outStride);
        }
    }

    @Override
    public void columnEnergies(ComplexBuffer matrix, int rows, float[] out) {
        if (out.length % LANES != 0) {
            super.columnEnergies(matrix, rows, out);
            return;
        }
        for (int column = 0; column < out.length; column += LANES) {
            FloatVector energy = zero(F);
            for (int row = 0; row < rows; row++) {
                FloatVector re = fromArray(F, matrix.re, row * out.length + column);
                FloatVector im = fromArray(F, matrix.im, row * out.length + column);
                energy = energy.add(re.fma(re, im.mul(im)));
            }
            energy.intoArray(out, column);
        }
    }

    @Override
    public void copyFinite(float[] in, int inAt, float offset, float[] out, int outAt, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            FloatVector value = fromArray(F, in, inAt + i);
            zero(F).blend(value.sub(offset), value.abs().lt(LARGEST_SAMPLE)).intoArray(out, outAt + i);
        }
        super.copyFinite(in, inAt + i, offset, out, outAt + i, count - i);
    }

    @Override
    public float dot(float[] a, int aAt, float[] b, int bAt, int count) {
        FloatVector sum = zero(F);
        int i = 0;
        // A sum waits for the one before it, so long runs add up four vectors first.
        for (; i <= count - 4 * LANES; i += 4 * LANES) {
            FloatVector part = fromArray(F, a, aAt + i).mul(fromArray(F, b, bAt + i));
            part = fromArray(F, a, aAt + i + LANES).fma(fromArray(F, b, bAt + i + LANES), part);
            part = fromArray(F, a, aAt + i + 2 * LANES).fma(fromArray(F, b, bAt + i + 2 * LANES), part);
            sum = sum.add(fromArray(F, a, aAt + i + 3 * LANES).fma(fromArray(F, b, bAt + i + 3 * LANES), part));
        }
        for (; i <= count - LANES; i += LANES) {
            sum = fromArray(F, a, aAt + i).fma(fromArray(F, b, bAt + i), sum);
        }
        return sum.reduceLanes(VectorOperators.ADD) + super.dot(a, aAt + i, b, bAt + i, count - i);
    }

    @Override
    public float sum(float[] values, int at, int count) {
        FloatVector sum = zero(F);
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            sum = sum.add(fromArray(F, values, at + i));
        }
        return sum.reduceLanes(VectorOperators.ADD) + super.sum(values, at + i, count - i);
    }

    @Override
    public float peak(float[] values, int at, int count) {
        FloatVector peak = zero(F);
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            peak = peak.max(fromArray(F, values, at + i).abs());
        }
        return Math.max(peak.reduceLanes(VectorOperators.MAX), super.peak(values, at + i, count - i));
    }
}
