package org.otfs.dsp.internal.channel;

import java.util.List;
import java.util.random.RandomGenerator;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.ChannelTap;

/** A tapped delay line whose taps fade each on its own. Their total power is 1 over time, not at each moment. */
final class ScatteredTaps implements MovingTaps {
    private final List<ChannelTap> taps;
    private final List<RaySum> gains;
    private final GainCurve curve = new GainCurve();
    private final double sampleRateHz;
    private final double carrierHz;
    private double maxDopplerHz;

    ScatteredTaps(List<ChannelTap> taps, ChannelSettings settings, double sampleRateHz, RandomGenerator random) {
        this.taps = taps;
        this.sampleRateHz = sampleRateHz;
        carrierHz = settings.carrierHz;
        gains = taps.stream().map(tap -> new RaySum(tap, random)).toList();
        setSpeedKmh(settings.speedKmh);
    }

    @Override
    public double delaySeconds(int tap) {
        return taps.get(tap).path().delaySeconds();
    }

    @Override
    public void addEcho(int tap, ComplexBuffer delayed, ComplexBuffer out) {
        curve.multiplyAndAdd(gains.get(tap), delayed, out);
    }

    @Override
    public void setSpeedKmh(double speedKmh) {
        maxDopplerHz = ChannelModel.maxDopplerHz(speedKmh, carrierHz);
        double fastestHz = paths().stream()
                .mapToDouble(ray -> Math.abs(ray.dopplerHz()))
                .max()
                .orElseThrow();
        curve.follow(fastestHz / sampleRateHz);
        gains.forEach(gain -> gain.tune(maxDopplerHz, sampleRateHz, curve.knotSamples()));
    }

    @Override
    public List<ChannelPath> paths() {
        return gains.stream().flatMap(gain -> gain.rays(maxDopplerHz).stream()).toList();
    }
}
