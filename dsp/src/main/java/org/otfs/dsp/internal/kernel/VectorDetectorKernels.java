package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.otfs.dsp.internal.kernel.SymbolNodes.SIZE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.receiver.Likelihoods;

/** Limits are set by compare and blend: min and max on floats honour NaN, which costs x86 several instructions. */
final class VectorDetectorKernels extends DetectorKernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = F.length();
    private static final int SYMBOL_MASK = SIZE - 1;

    @Override
    public void gather(
            SymbolNodes nodes,
            Energies kind,
            Gaussians observed,
            float noise,
            @Nullable Likelihoods own,
            Likelihoods total) {
        ComplexBuffer gain = nodes.gains;
        ComplexBuffer means = nodes.messages.mean;
        float[] energies = kind.of(nodes);
        int firstEnergy = kind.first(nodes);
        int mask = kind.mask;
        FloatVector floor = broadcast(F, noise);
        FloatVector one = broadcast(F, 1f);
        for (int symbol = 0; symbol < SIZE; symbol += LANES) {
            FloatVector sumRe = zero(F);
            FloatVector sumIm = zero(F);
            FloatVector sumPower = zero(F);
            for (int shift = 0; shift < nodes.shifts; shift++) {
                int edge = shift * SIZE + symbol;
                int at = nodes.landing(shift) + symbol;
                FloatVector gainRe = fromArray(F, gain.re, edge);
                FloatVector gainIm = fromArray(F, gain.im, edge);
                FloatVector meanRe = fromArray(F, means.re, nodes.firstMessage + edge);
                FloatVector meanIm = fromArray(F, means.im, nodes.firstMessage + edge);
                FloatVector gainPower = gainRe.fma(gainRe, gainIm.mul(gainIm));
                FloatVector lessVariance =
                        meanRe.fma(meanRe, meanIm.mul(meanIm)).sub(fromArray(F, energies, firstEnergy + (edge & mask)));
                FloatVector others = gainPower.fma(lessVariance, fromArray(F, observed.variance, at));
                FloatVector weight = one.div(others.blend(floor, others.lt(floor)));
                FloatVector restRe = fromArray(F, observed.mean.re, at);
                FloatVector restIm = fromArray(F, observed.mean.im, at);
                FloatVector re = gainRe.fma(restRe, gainIm.fma(restIm, gainPower.mul(meanRe)))
                        .mul(weight);
                FloatVector im = gainRe.fma(restIm, gainPower.mul(meanIm))
                        .sub(gainIm.mul(restRe))
                        .mul(weight);
                FloatVector power = gainPower.mul(weight);
                if (own != null) {
                    re.intoArray(own.weightedRe, edge);
                    im.intoArray(own.weightedIm, edge);
                    power.intoArray(own.precision, edge);
                }
                sumRe = sumRe.add(re);
                sumIm = sumIm.add(im);
                sumPower = sumPower.add(power);
            }
            sumRe.intoArray(total.weightedRe, symbol);
            sumIm.intoArray(total.weightedIm, symbol);
            sumPower.intoArray(total.precision, symbol);
        }
    }

    @Override
    public void gatherMatched(
            SymbolNodes nodes, ComplexBuffer matched, ComplexBuffer observed, Likelihoods own, Likelihoods total) {
        for (int symbol = 0; symbol < SIZE; symbol += LANES) {
            FloatVector sumRe = zero(F);
            FloatVector sumIm = zero(F);
            for (int shift = 0; shift < nodes.shifts; shift++) {
                int edge = shift * SIZE + symbol;
                int at = nodes.landing(shift) + symbol;
                FloatVector gainRe = fromArray(F, matched.re, edge);
                FloatVector gainIm = fromArray(F, matched.im, edge);
                FloatVector restRe = fromArray(F, observed.re, at);
                FloatVector restIm = fromArray(F, observed.im, at);
                FloatVector re = gainRe.mul(restRe).sub(gainIm.mul(restIm));
                FloatVector im = gainRe.fma(restIm, gainIm.mul(restRe));
                re.intoArray(own.weightedRe, edge);
                im.intoArray(own.weightedIm, edge);
                sumRe = sumRe.add(re);
                sumIm = sumIm.add(im);
            }
            sumRe.intoArray(total.weightedRe, symbol);
            sumIm.intoArray(total.weightedIm, symbol);
        }
    }

    @Override
    public void exclude(SymbolNodes nodes, float[] total, float[] own) {
        for (int edge = 0; edge < nodes.edges(); edge += LANES) {
            fromArray(F, total, edge & SYMBOL_MASK).sub(fromArray(F, own, edge)).intoArray(own, edge);
        }
    }

    @Override
    public void damp(SymbolNodes nodes, float[] fresh, float damping, float[] moments) {
        FloatVector keep = broadcast(F, 1 - damping);
        for (int edge = 0; edge < nodes.edges(); edge += LANES) {
            int at = nodes.firstMessage + edge;
            FloatVector take = fromArray(F, nodes.unknown, nodes.firstSymbol + (edge & SYMBOL_MASK))
                    .mul(damping);
            fromArray(F, moments, at)
                    .fma(keep, fromArray(F, fresh, edge).mul(take))
                    .intoArray(moments, at);
        }
    }

    @Override
    public void dampQpsk(SymbolNodes nodes, float[] total, float[] own, float damping, Blend blend, float[] means) {
        FloatVector constant = broadcast(F, 135135f);
        FloatVector keep = broadcast(F, 1 - damping);
        FloatVector scale = broadcast(F, -2 * QPSK_LEVEL);
        int limitBits = Float.floatToRawIntBits(TANH_LIMIT);
        for (int symbol = 0; symbol < SIZE; symbol += LANES) {
            FloatVector all = fromArray(F, total, symbol).mul(2 * QPSK_LEVEL);
            FloatVector take =
                    fromArray(F, nodes.unknown, nodes.firstSymbol + symbol).mul(damping * QPSK_LEVEL);
            for (int edge = symbol; edge < nodes.edges(); edge += SIZE) {
                int at = nodes.firstMessage + edge;
                // Magnitudes are ordered as their bits are.
                IntVector bits = fromArray(F, own, edge).fma(scale, all).reinterpretAsInts();
                FloatVector x = bits.and(Integer.MAX_VALUE)
                        .min(limitBits)
                        .or(bits.and(Integer.MIN_VALUE))
                        .reinterpretAsFloats();
                FloatVector s = x.mul(x);
                FloatVector numerator = s.add(378f)
                        .fma(s, broadcast(F, 17325f))
                        .fma(s, constant)
                        .mul(x);
                FloatVector denominator =
                        s.fma(28f, 3150f).fma(s, broadcast(F, 62370f)).fma(s, constant);
                FloatVector fresh = numerator.div(denominator).mul(take);
                if (blend == Blend.ADD) {
                    fromArray(F, means, at).fma(keep, fresh).intoArray(means, at);
                } else {
                    fresh.intoArray(means, at);
                }
            }
        }
    }

    @Override
    public void scatter(SymbolNodes nodes, Energies kind, Gaussians predicted) {
        ComplexBuffer gain = nodes.gains;
        ComplexBuffer means = nodes.messages.mean;
        float[] energies = kind.of(nodes);
        int firstEnergy = kind.first(nodes);
        int mask = kind.mask;
        for (int edge = 0; edge < nodes.edges(); edge += LANES) {
            int at = nodes.landing(edge / SIZE) + (edge & SYMBOL_MASK);
            FloatVector re = fromArray(F, means.re, nodes.firstMessage + edge);
            FloatVector im = fromArray(F, means.im, nodes.firstMessage + edge);
            FloatVector variance =
                    fromArray(F, energies, firstEnergy + (edge & mask)).sub(re.fma(re, im.mul(im)));
            FloatVector gainRe = fromArray(F, gain.re, edge);
            FloatVector gainIm = fromArray(F, gain.im, edge);
            gainRe.fma(re, fromArray(F, predicted.mean.re, at))
                    .sub(gainIm.mul(im))
                    .intoArray(predicted.mean.re, at);
            gainRe.fma(im, gainIm.fma(re, fromArray(F, predicted.mean.im, at))).intoArray(predicted.mean.im, at);
            gainRe.fma(gainRe, gainIm.mul(gainIm))
                    .fma(variance, fromArray(F, predicted.variance, at))
                    .intoArray(predicted.variance, at);
        }
    }

    @Override
    public void posterior(
            float[] levels, float[] a, float[] b, float[] mean, float[] energy, float[] confidence, int count) {
        if (count % LANES != 0) {
            super.posterior(levels, a, b, mean, energy, confidence, count);
            return;
        }
        FloatVector one = broadcast(F, 1f);
        FloatVector floor = broadcast(F, -1f);
        FloatVector half = broadcast(F, 0.5f);
        FloatVector sixth = broadcast(F, 1f / 6);
        FloatVector twentyFourth = broadcast(F, 1f / 24);
        for (int i = 0; i < count; i += LANES) {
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
