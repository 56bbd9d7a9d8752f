package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/** Limits are set by compare and blend: min and max on floats honour NaN, which costs x86 several instructions. */
final class VectorDetectorKernels extends DetectorKernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = F.length();

    @Override
    public void gather(
            ComplexBuffer gain,
            ComplexBuffer means,
            float[] energies,
            int messageAt,
            Gaussians observed,
            int observedAt,
            float noise,
            @Nullable Likelihoods own,
            Likelihoods total) {
        int count = total.weightedRe.length;
        if (count % LANES != 0) {
            super.gather(gain, means, energies, messageAt, observed, observedAt, noise, own, total);
            return;
        }
        FloatVector floor = broadcast(F, noise);
        FloatVector one = broadcast(F, 1f);
        for (int i = 0; i < count; i += LANES) {
            FloatVector gainRe = fromArray(F, gain.re, i);
            FloatVector gainIm = fromArray(F, gain.im, i);
            FloatVector meanRe = fromArray(F, means.re, messageAt + i);
            FloatVector meanIm = fromArray(F, means.im, messageAt + i);
            FloatVector gainPower = gainRe.fma(gainRe, gainIm.mul(gainIm));
            FloatVector lessVariance =
                    meanRe.fma(meanRe, meanIm.mul(meanIm)).sub(fromArray(F, energies, messageAt + i));
            FloatVector others = gainPower.fma(lessVariance, fromArray(F, observed.variance, observedAt + i));
            FloatVector weight = one.div(others.blend(floor, others.lt(floor)));
            FloatVector restRe = fromArray(F, observed.mean.re, observedAt + i);
            FloatVector restIm = fromArray(F, observed.mean.im, observedAt + i);
            FloatVector re = gainRe.fma(restRe, gainIm.fma(restIm, gainPower.mul(meanRe)))
                    .mul(weight);
            FloatVector im = gainRe.fma(restIm, gainPower.mul(meanIm))
                    .sub(gainIm.mul(restRe))
                    .mul(weight);
            FloatVector power = gainPower.mul(weight);
            if (own != null) {
                re.intoArray(own.weightedRe, i);
                im.intoArray(own.weightedIm, i);
                power.intoArray(own.precision, i);
            }
            re.add(fromArray(F, total.weightedRe, i)).intoArray(total.weightedRe, i);
            im.add(fromArray(F, total.weightedIm, i)).intoArray(total.weightedIm, i);
            power.add(fromArray(F, total.precision, i)).intoArray(total.precision, i);
        }
    }

    @Override
    public void gatherMatched(
            ComplexBuffer matched, ComplexBuffer observed, int observedAt, Likelihoods own, Likelihoods total) {
        if (matched.re.length % LANES != 0) {
            super.gatherMatched(matched, observed, observedAt, own, total);
            return;
        }
        for (int i = 0; i < matched.re.length; i += LANES) {
            FloatVector gainRe = fromArray(F, matched.re, i);
            FloatVector gainIm = fromArray(F, matched.im, i);
            FloatVector restRe = fromArray(F, observed.re, observedAt + i);
            FloatVector restIm = fromArray(F, observed.im, observedAt + i);
            FloatVector re = gainRe.mul(restRe).sub(gainIm.mul(restIm));
            FloatVector im = gainRe.fma(restIm, gainIm.mul(restRe));
            re.intoArray(own.weightedRe, i);
            im.intoArray(own.weightedIm, i);
            re.add(fromArray(F, total.weightedRe, i)).intoArray(total.weightedRe, i);
            im.add(fromArray(F, total.weightedIm, i)).intoArray(total.weightedIm, i);
        }
    }

    @Override
    public void scatter(
            ComplexBuffer gain,
            SymbolMoments fresh,
            float[] unknown,
            float damping,
            SymbolMoments messages,
            int messageAt,
            Gaussians predicted,
            int predictedAt) {
        int count = fresh.mean.re.length;
        if (count % LANES != 0) {
            super.scatter(gain, fresh, unknown, damping, messages, messageAt, predicted, predictedAt);
            return;
        }
        FloatVector keep = broadcast(F, 1 - damping);
        for (int i = 0; i < count; i += LANES) {
            int at = messageAt + i;
            int to = predictedAt + i;
            FloatVector take = fromArray(F, unknown, at).mul(damping);
            FloatVector re = fromArray(F, messages.mean.re, at)
                    .fma(keep, fromArray(F, fresh.mean.re, i).mul(take));
            FloatVector im = fromArray(F, messages.mean.im, at)
                    .fma(keep, fromArray(F, fresh.mean.im, i).mul(take));
            FloatVector energy = fromArray(F, messages.energy, at)
                    .fma(keep, fromArray(F, fresh.energy, i).mul(take));
            re.intoArray(messages.mean.re, at);
            im.intoArray(messages.mean.im, at);
            energy.intoArray(messages.energy, at);
            FloatVector gainRe = fromArray(F, gain.re, i);
            FloatVector gainIm = fromArray(F, gain.im, i);
            gainRe.fma(re, fromArray(F, predicted.mean.re, to))
                    .sub(gainIm.mul(im))
                    .intoArray(predicted.mean.re, to);
            gainRe.fma(im, gainIm.fma(re, fromArray(F, predicted.mean.im, to))).intoArray(predicted.mean.im, to);
            gainRe.fma(gainRe, gainIm.mul(gainIm))
                    .fma(energy.sub(re.fma(re, im.mul(im))), fromArray(F, predicted.variance, to))
                    .intoArray(predicted.variance, to);
        }
    }

    @Override
    public void scatterQpsk(
            ComplexBuffer gain,
            Likelihoods own,
            Likelihoods total,
            float[] unknown,
            float damping,
            Blend blend,
            SymbolMoments messages,
            int messageAt,
            Gaussians predicted,
            int predictedAt) {
        int count = own.weightedRe.length;
        if (count % LANES != 0) {
            super.scatterQpsk(gain, own, total, unknown, damping, blend, messages, messageAt, predicted, predictedAt);
            return;
        }
        dampTanh(total.weightedRe, own.weightedRe, unknown, damping, blend, messages.mean.re, messageAt);
        dampTanh(total.weightedIm, own.weightedIm, unknown, damping, blend, messages.mean.im, messageAt);
        for (int i = 0; i < count; i += LANES) {
            int to = predictedAt + i;
            FloatVector re = fromArray(F, messages.mean.re, messageAt + i);
            FloatVector im = fromArray(F, messages.mean.im, messageAt + i);
            FloatVector variance = fromArray(F, unknown, messageAt + i).sub(re.fma(re, im.mul(im)));
            FloatVector gainRe = fromArray(F, gain.re, i);
            FloatVector gainIm = fromArray(F, gain.im, i);
            gainRe.fma(re, fromArray(F, predicted.mean.re, to))
                    .sub(gainIm.mul(im))
                    .intoArray(predicted.mean.re, to);
            gainRe.fma(im, gainIm.fma(re, fromArray(F, predicted.mean.im, to))).intoArray(predicted.mean.im, to);
            gainRe.fma(gainRe, gainIm.mul(gainIm))
                    .fma(variance, fromArray(F, predicted.variance, to))
                    .intoArray(predicted.variance, to);
        }
    }

    private static void dampTanh(
            float[] total, float[] own, float[] unknown, float damping, Blend blend, float[] means, int at) {
        FloatVector highest = broadcast(F, 4.97f);
        FloatVector lowest = broadcast(F, -4.97f);
        FloatVector constant = broadcast(F, 135135f);
        FloatVector keep = broadcast(F, 1 - damping);
        for (int i = 0; i < own.length; i += LANES) {
            FloatVector x = fromArray(F, total, i).sub(fromArray(F, own, i)).mul(2 * QPSK_LEVEL);
            x = x.blend(highest, highest.lt(x)).blend(lowest, x.lt(lowest));
            FloatVector s = x.mul(x);
            FloatVector numerator =
                    s.add(378f).fma(s, broadcast(F, 17325f)).fma(s, constant).mul(x);
            FloatVector denominator =
                    s.fma(28f, 3150f).fma(s, broadcast(F, 62370f)).fma(s, constant);
            FloatVector take = fromArray(F, unknown, at + i).mul(damping * QPSK_LEVEL);
            FloatVector fresh = numerator.div(denominator).mul(take);
            if (blend == Blend.ADD) {
                fromArray(F, means, at + i).fma(keep, fresh).intoArray(means, at + i);
            } else {
                fresh.intoArray(means, at + i);
            }
        }
    }

    @Override
    public void scatterUniform(
            ComplexBuffer gain, float[] unknown, int messageAt, Gaussians predicted, int predictedAt) {
        if (gain.re.length % LANES != 0) {
            super.scatterUniform(gain, unknown, messageAt, predicted, predictedAt);
            return;
        }
        for (int i = 0; i < gain.re.length; i += LANES) {
            FloatVector gainRe = fromArray(F, gain.re, i);
            FloatVector gainIm = fromArray(F, gain.im, i);
            gainRe.fma(gainRe, gainIm.mul(gainIm))
                    .fma(fromArray(F, unknown, messageAt + i), fromArray(F, predicted.variance, predictedAt + i))
                    .intoArray(predicted.variance, predictedAt + i);
        }
    }

    @Override
    public void exclude(float[] total, float[] own) {
        if (own.length % LANES != 0) {
            super.exclude(total, own);
            return;
        }
        for (int i = 0; i < own.length; i += LANES) {
            fromArray(F, total, i).sub(fromArray(F, own, i)).intoArray(own, i);
        }
    }

    @Override
    public void posterior(float[] levels, float[] a, float[] b, float[] mean, float[] energy, float[] confidence) {
        if (mean.length % LANES != 0) {
            super.posterior(levels, a, b, mean, energy, confidence);
            return;
        }
        FloatVector one = broadcast(F, 1f);
        FloatVector floor = broadcast(F, -1f);
        FloatVector half = broadcast(F, 0.5f);
        FloatVector sixth = broadcast(F, 1f / 6);
        FloatVector twentyFourth = broadcast(F, 1f / 24);
        for (int i = 0; i < mean.length; i += LANES) {
            // Scaled by 1/32: the exponential below is a short series, squared five times.
            FloatVector slope = fromArray(F, a, i).mul(2f / 32);
            FloatVector curve = fromArray(F, b, i).mul(-1f / 32);
            FloatVector steepness = slope.abs();
            FloatVector best = broadcast(F, Float.NEGATIVE_INFINITY);
            for (int k = 0; k < levels.length / 2; k++) {
                FloatVector level = broadcast(F, levels[k]);
                FloatVector metric = curve.mul(level).add(steepness).mul(level);
                best = best.blend(metric, best.lt(metric));
            }
            FloatVector total = zero(F);
            FloatVector first = zero(F);
            FloatVector second = zero(F);
            for (int k = 0; k < levels.length / 2; k++) {
                // A level and its opposite go side by side, which hides the length of the series.
                FloatVector level = broadcast(F, levels[k]);
                FloatVector bend = curve.mul(level);
                FloatVector x = bend.add(slope).mul(level).sub(best);
                FloatVector y = bend.sub(slope).mul(level).sub(best);
                x = x.blend(floor, x.lt(floor));
                y = y.blend(floor, y.lt(floor));
                x = x.fma(twentyFourth, sixth).fma(x, half).fma(x, one).fma(x, one);
                y = y.fma(twentyFourth, sixth).fma(y, half).fma(y, one).fma(y, one);
                x = x.mul(x);
                y = y.mul(y);
                x = x.mul(x);
                y = y.mul(y);
                x = x.mul(x);
                y = y.mul(y);
                x = x.mul(x);
                y = y.mul(y);
                x = x.mul(x);
                y = y.mul(y);

                FloatVector both = x.add(y);
                total = total.add(both);
                first = x.sub(y).fma(level, first);
                second = both.mul(level).fma(level, second);
            }
            FloatVector share = one.div(total);
            first.mul(share).intoArray(mean, i);
            second.fma(share, fromArray(F, energy, i)).intoArray(energy, i);
            share.mul(fromArray(F, confidence, i)).intoArray(confidence, i);
        }
    }

    @Override
    public float equalize(ComplexBuffer h, ComplexBuffer e, float variance, float noise, ComplexBuffer out) {
        if (out.re.length % LANES != 0) {
            return super.equalize(h, e, variance, noise, out);
        }
        FloatVector sum = zero(F);
        for (int i = 0; i < out.re.length; i += LANES) {
            FloatVector hRe = fromArray(F, h.re, i);
            FloatVector hIm = fromArray(F, h.im, i);
            FloatVector eRe = fromArray(F, e.re, i);
            FloatVector eIm = fromArray(F, e.im, i);
            FloatVector power = hRe.fma(hRe, hIm.mul(hIm));
            FloatVector weight = broadcast(F, 1f).div(power.fma(variance, noise));
            hRe.fma(eRe, hIm.mul(eIm)).mul(weight).intoArray(out.re, i);
            hRe.mul(eIm).sub(hIm.mul(eRe)).mul(weight).intoArray(out.im, i);
            sum = power.fma(weight, sum);
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }
}
