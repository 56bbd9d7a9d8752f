package org.otfs.dsp.internal.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.Pulses;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * The paths from one antenna to another, fractional in delay and Doppler, with a total power of 1.
 *
 * <p>A draw is never replaced at a stroke, which would ruin whatever frame was on the air. One path at a time fades into
 * a new draw of itself, while each keeps its own Doppler shift.
 */
public final class MultipathLink {
    /** Gains and drift move in steps of this many samples. Inputs wait until they fill a step. */
    public static final int CHUNK = 256;

    /** Every path is late by this many samples, so that its interpolating filter can look ahead. */
    public static final int LATENCY = 12;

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

    private final ChannelModel model;
    private final double sampleRateHz;
    private final double offsetHz;
    private final double lateSeconds;
    private final double turnRe;
    private final double turnIm;
    private final double samplesPerRenewal;
    private final RandomGenerator random;
    private final float[][] filters;
    private final int[] oldestSamples;
    private final Reflector[] rays;
    private final ComplexBuffer history;
    private final ComplexBuffer delayed = new ComplexBuffer(CHUNK);
    private final int memory;
    private Reflector newcomer = new Reflector();
    private int renewing;
    private double progress;
    private double maxDopplerHz;

    public MultipathLink(
            ChannelSettings settings,
            double sampleRateHz,
            double lateSeconds,
            double offsetHz,
            double turnCycles,
            RandomGenerator random) {
        model = settings.model;
        this.sampleRateHz = sampleRateHz;
        this.lateSeconds = lateSeconds;
        this.offsetHz = offsetHz;
        turnRe = Math.cos(2 * Math.PI * turnCycles);
        turnIm = Math.sin(2 * Math.PI * turnCycles);
        this.random = random;
        maxDopplerHz = settings.maxDopplerHz();
        int count = model.paths().size();
        samplesPerRenewal = model.isFading() ? settings.redrawSeconds * sampleRateHz / count : 0;
        filters = new float[count][];
        oldestSamples = new int[count];
        rays = new Reflector[count];
        for (int path = 0; path < count; path++) {
            designFilter(path, (model.paths().get(path).delaySeconds() + lateSeconds) * sampleRateHz);
            rays[path] = new Reflector();
            draw(path, rays[path]);
        }
        draw(0, newcomer);
        memory = (int) ((model.longestDelaySeconds() + lateSeconds) * sampleRateHz) + 2 * LATENCY + 1;
        history = new ComplexBuffer(memory + CHUNK);
    }

    /** Returns how many samples an input takes to die away. */
    public int memory() {
        return memory;
    }

    public void setMaxDopplerHz(double hertz) {
        maxDopplerHz = hertz;
        for (Reflector ray : rays) {
            tune(ray);
        }
        tune(newcomer);
    }

    /** Adds the echoes of up to one chunk to {@code out}. */
    public void addEchoes(ComplexBuffer in, int count, ComplexBuffer out) {
        in.copyTo(0, history, memory, count);
        double fadeIn = Math.sin(progress * Math.PI / 2);
        double fadeOut = Math.cos(progress * Math.PI / 2);
        double scale = 1 / Math.sqrt(power(fadeIn));
        for (int path = 0; path < rays.length; path++) {
            Kernels.ARRAY.fir(history, memory - oldestSamples[path], filters[path], delayed, 0, count);
            add(rays[path], path == renewing ? scale * fadeOut : scale, out, count);
            if (path == renewing && progress > 0) {
                add(newcomer, scale * fadeIn, out, count);
            }
        }
        history.copyTo(count, history, 0, memory);
        progress += samplesPerRenewal > 0 ? count / samplesPerRenewal : 0;
        if (progress >= 1) {
            Reflector retired = rays[renewing];
            rays[renewing] = newcomer;
            renewing = (renewing + 1) % rays.length;
            newcomer = retired;
            draw(renewing, newcomer);
            progress = 0;
        }
    }

    /** Returns the paths as they are now, for display beside an estimate. */
    public List<ChannelPath> paths() {
        double fadeIn = Math.sin(progress * Math.PI / 2);
        double scale = 1 / Math.sqrt(power(fadeIn));
        List<ChannelPath> paths = new ArrayList<>();
        for (int path = 0; path < rays.length; path++) {
            paths.add(describe(path, rays[path])
                    .scaled(path == renewing ? scale * Math.cos(progress * Math.PI / 2) : scale));
        }
        if (progress > 0) {
            paths.add(describe(renewing, newcomer).scaled(scale * fadeIn));
        }
        return paths;
    }

    private ChannelPath describe(int path, Reflector ray) {
        return new ChannelPath(model.paths().get(path).delaySeconds() + lateSeconds, dopplerHz(ray), ray.re, ray.im);
    }

    private double power(double fadeIn) {
        double power = fadeIn * fadeIn * (newcomer.power() - rays[renewing].power());
        for (Reflector ray : rays) {
            power += ray.power();
        }
        return power;
    }

    private void add(Reflector ray, double weight, ComplexBuffer out, int count) {
        ray.doppler.mixAndAdd(delayed, weight * ray.re, weight * ray.im, out, 0, count);
    }

    private void draw(int path, Reflector ray) {
        ChannelPath shape = model.paths().get(path);
        double deviation = Math.sqrt(shape.power() / 2);
        ray.cosine = model.isFading() ? Math.cos(2 * Math.PI * random.nextDouble()) : 0;
        ray.re = model.isFading()
                ? deviation * random.nextGaussian()
                : shape.gainRe() * turnRe - shape.gainIm() * turnIm;
        ray.im = model.isFading()
                ? deviation * random.nextGaussian()
                : shape.gainRe() * turnIm + shape.gainIm() * turnRe;
        ray.fixedHz = shape.dopplerHz() + offsetHz;
        tune(ray);
    }

    private double dopplerHz(Reflector ray) {
        return ray.fixedHz + ray.cosine * maxDopplerHz;
    }

    private void tune(Reflector ray) {
        ray.doppler.tune(dopplerHz(ray) / sampleRateHz);
    }

    private void designFilter(int path, double delaySamples) {
        int whole = (int) delaySamples;
        if (whole == delaySamples) {
            filters[path] = new float[] {1};
            oldestSamples[path] = LATENCY + whole;
            return;
        }
        filters[path] = new float[2 * LATENCY];
        oldestSamples[path] = 2 * LATENCY + whole;
        for (int tap = 0; tap < 2 * LATENCY; tap++) {
            filters[path][tap] = (float) Pulses.lowPass(LATENCY - tap - (delaySamples - whole), 1, LATENCY);
        }
    }
}
