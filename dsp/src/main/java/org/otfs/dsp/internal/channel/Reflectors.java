package org.otfs.dsp.internal.channel;

import static org.otfs.dsp.internal.channel.MultipathLink.CHUNK;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.ChannelTap;
import org.otfs.dsp.internal.filter.Mixer;

/**
 * One reflector for each tap, fixed or drawn, with a total power of 1 at every moment.
 *
 * <p>A draw is never replaced at a stroke, which would ruin whatever frame was on the air. One path at a time fades into
 * a new draw of itself, while each keeps its own Doppler shift.
 */
final class Reflectors implements MovingTaps {
    private static final class Reflector {
        final Mixer doppler = new Mixer(0);
        double re;
        double im;
        double cosine;
        double fixedHz;

        double power() {
            return re * re + im * im;
        }
    }

    private final List<ChannelTap> taps;
    private final boolean areDrawn;
    private final double sampleRateHz;
    private final double carrierHz;
    private final double samplesPerRenewal;
    private final RandomGenerator random;
    private final Reflector[] rays;
    private Reflector newcomer = new Reflector();
    private int renewing;
    private double progress;
    private double fadeIn;
    private double fadeOut;
    private double scale;
    private double maxDopplerHz;

    Reflectors(List<ChannelTap> taps, ChannelSettings settings, double sampleRateHz, RandomGenerator random) {
        this.taps = taps;
        this.sampleRateHz = sampleRateHz;
        this.random = random;
        areDrawn = settings.model.motion() == ChannelModel.Motion.REFLECTORS;
        carrierHz = settings.carrierHz;
        maxDopplerHz = settings.maxDopplerHz();
        samplesPerRenewal = areDrawn ? settings.redrawSeconds * sampleRateHz / taps.size() : 0;
        rays = new Reflector[taps.size()];
        for (int tap = 0; tap < rays.length; tap++) {
            rays[tap] = new Reflector();
            draw(tap, rays[tap]);
        }
        draw(0, newcomer);
        weigh();
    }

    @Override
    public double delaySeconds(int tap) {
        return taps.get(tap).path().delaySeconds();
    }

    @Override
    public void addEcho(int tap, ComplexBuffer delayed, ComplexBuffer out) {
        add(rays[tap], weight(tap), delayed, out);
        if (tap == renewing && progress > 0) {
            add(newcomer, scale * fadeIn, delayed, out);
        }
    }

    @Override
    public void endChunk() {
        progress += samplesPerRenewal > 0 ? CHUNK / samplesPerRenewal : 0;
        if (progress >= 1) {
            Reflector retired = rays[renewing];
            rays[renewing] = newcomer;
            renewing = (renewing + 1) % rays.length;
            newcomer = retired;
            draw(renewing, newcomer);
            progress = 0;
        }
        weigh();
    }

    @Override
    public void setSpeedKmh(double speedKmh) {
        maxDopplerHz = ChannelModel.maxDopplerHz(speedKmh, carrierHz);
        for (Reflector ray : rays) {
            tune(ray);
        }
        tune(newcomer);
    }

    @Override
    public List<ChannelPath> paths() {
        List<ChannelPath> paths = new ArrayList<>();
        for (int tap = 0; tap < rays.length; tap++) {
            paths.add(describe(tap, rays[tap]).scaled(weight(tap)));
        }
        if (progress > 0) {
            paths.add(describe(renewing, newcomer).scaled(scale * fadeIn));
        }
        return paths;
    }

    private ChannelPath describe(int tap, Reflector ray) {
        return new ChannelPath(delaySeconds(tap), dopplerHz(ray), ray.re, ray.im);
    }

    private void weigh() {
        fadeIn = Math.sin(progress * Math.PI / 2);
        fadeOut = Math.cos(progress * Math.PI / 2);
        double power = fadeIn * fadeIn * (newcomer.power() - rays[renewing].power());
        for (Reflector ray : rays) {
            power += ray.power();
        }
        scale = 1 / Math.sqrt(power);
    }

    private double weight(int tap) {
        return tap == renewing ? scale * fadeOut : scale;
    }

    private static void add(Reflector ray, double weight, ComplexBuffer delayed, ComplexBuffer out) {
        ray.doppler.mixAndAdd(delayed, weight * ray.re, weight * ray.im, out, 0, CHUNK);
    }

    private void draw(int tap, Reflector ray) {
        ChannelPath shape = taps.get(tap).path();
        double deviation = Math.sqrt(shape.power() / 2);
        ray.cosine = areDrawn ? Math.cos(2 * Math.PI * random.nextDouble()) : 0;
        ray.re = areDrawn ? deviation * random.nextGaussian() : shape.gainRe();
        ray.im = areDrawn ? deviation * random.nextGaussian() : shape.gainIm();
        ray.fixedHz = shape.dopplerHz();
        tune(ray);
    }

    private double dopplerHz(Reflector ray) {
        return ray.fixedHz + ray.cosine * maxDopplerHz;
    }

    private void tune(Reflector ray) {
        ray.doppler.tune(dopplerHz(ray) / sampleRateHz);
    }
}
