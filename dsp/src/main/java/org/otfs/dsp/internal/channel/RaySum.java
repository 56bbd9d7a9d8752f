package org.otfs.dsp.internal.channel;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelTap;
import org.otfs.dsp.channel.ChannelTap.Fading;

/**
 * One tap's gain as a sum of rays (Clarke's model). A Rayleigh tap has equally strong rays with random phases, one from a
 * random angle in each equal sector around the receiver. Any other tap is one ray.
 */
final class RaySum implements GainCurve.Gain {
    static final double LINE_OF_SIGHT_COSINE = 0.7;

    private static final int SCATTERED_RAYS = 16;

    private final ChannelPath path;
    private final double[] cosines;
    private final double[] re;
    private final double[] im;
    private final double[] radiansPerSample;
    private final double[] stepRe;
    private final double[] stepIm;

    RaySum(ChannelTap tap, RandomGenerator random) {
        path = tap.path();
        int rays = tap.fading() == Fading.RAYLEIGH ? SCATTERED_RAYS : 1;
        cosines = new double[rays];
        re = new double[rays];
        im = new double[rays];
        radiansPerSample = new double[rays];
        stepRe = new double[rays];
        stepIm = new double[rays];
        for (int ray = 0; ray < rays; ray++) {
            // Left and right of the direction of travel give the same shift, so half a circle is enough.
            cosines[ray] = switch (tap.fading()) {
                case FIXED -> 0;
                case LINE_OF_SIGHT -> LINE_OF_SIGHT_COSINE;
                case RAYLEIGH -> Math.cos(Math.PI * (ray + random.nextDouble()) / rays);
            };
            ChannelPath share =
                    rays == 1 ? path : path.scaled(1 / Math.sqrt(rays)).turned(2 * Math.PI * random.nextDouble());
            re[ray] = share.gainRe();
            im[ray] = share.gainIm();
        }
    }

    /** Sets the rays' frequencies, and keeps their phases. */
    void tune(double maxDopplerHz, double sampleRateHz, int stepSamples) {
        for (int ray = 0; ray < re.length; ray++) {
            radiansPerSample[ray] = 2 * Math.PI * dopplerHz(ray, maxDopplerHz) / sampleRateHz;
            stepRe[ray] = Math.cos(radiansPerSample[ray] * stepSamples);
            stepIm[ray] = Math.sin(radiansPerSample[ray] * stepSamples);
        }
    }

    @Override
    public void read(GainCurve.Knot knot) {
        double sumRe = 0;
        double sumIm = 0;
        double slopeRe = 0;
        double slopeIm = 0;
        for (int ray = 0; ray < re.length; ray++) {
            sumRe += re[ray];
            sumIm += im[ray];
            slopeRe -= radiansPerSample[ray] * im[ray];
            slopeIm += radiansPerSample[ray] * re[ray];
        }
        knot.re = sumRe;
        knot.im = sumIm;
        knot.slopeRe = slopeRe;
        knot.slopeIm = slopeIm;
    }

    @Override
    public void step() {
        for (int ray = 0; ray < re.length; ray++) {
            double next = re[ray] * stepRe[ray] - im[ray] * stepIm[ray];
            im[ray] = re[ray] * stepIm[ray] + im[ray] * stepRe[ray];
            re[ray] = next;
        }
    }

    List<ChannelPath> rays(double maxDopplerHz) {
        return IntStream.range(0, re.length)
                .mapToObj(ray -> new ChannelPath(path.delaySeconds(), dopplerHz(ray, maxDopplerHz), re[ray], im[ray]))
                .toList();
    }

    private double dopplerHz(int ray, double maxDopplerHz) {
        return path.dopplerHz() + cosines[ray] * maxDopplerHz;
    }
}
