package org.otfs.dsp.internal.channel;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;

/** Drives a train along a {@link TrainPass}. Each path starts at a random phase, so that no two antennas hear alike. */
final class TrainTaps implements MovingTaps {
    private final class Mast implements GainCurve.Gain {
        final int path;
        double ownRadians;
        double trainMetres = TrainPass.START_METRES;

        Mast(int path, RandomGenerator random) {
            this.path = path;
            ownRadians = 2 * Math.PI * random.nextDouble();
        }

        /** The level changes far more slowly than the phase, so the slope is that of the phase alone. */
        @Override
        public void read(GainCurve.Knot knot) {
            double amplitude = TrainPass.amplitude(path, trainMetres);
            double radians = ownRadians + TrainPass.phaseRadians(path, trainMetres, carrierHz);
            double radiansPerSample =
                    2 * Math.PI * (offsetHz + maxDopplerHz * TrainPass.cosine(path, trainMetres)) / sampleRateHz;
            knot.re = amplitude * Math.cos(radians);
            knot.im = amplitude * Math.sin(radians);
            knot.slopeRe = -radiansPerSample * knot.im;
            knot.slopeIm = radiansPerSample * knot.re;
        }

        @Override
        public void step() {
            trainMetres += speedKmh / 3.6 * curve.knotSamples() / sampleRateHz;
            ownRadians += 2 * Math.PI * offsetHz * curve.knotSamples() / sampleRateHz;
        }

        ChannelPath describe() {
            return TrainPass.paths(trainMetres, speedKmh, carrierHz)
                    .get(path)
                    .turned(ownRadians)
                    .shifted(offsetHz);
        }
    }

    private final GainCurve curve = new GainCurve();
    private final Mast[] masts;
    private final double sampleRateHz;
    private final double carrierHz;
    private final double offsetHz;
    private double speedKmh;
    private double maxDopplerHz;

    TrainTaps(ChannelSettings settings, double sampleRateHz, double offsetHz, RandomGenerator random) {
        this.sampleRateHz = sampleRateHz;
        this.offsetHz = offsetHz;
        carrierHz = settings.carrierHz;
        masts = IntStream.range(0, TrainPass.MASTS_HEARD)
                .mapToObj(path -> new Mast(path, random))
                .toArray(Mast[]::new);
        setSpeedKmh(settings.speedKmh);
    }

    @Override
    public double delaySeconds(int tap) {
        return TrainPass.delaySeconds(tap, masts[tap].trainMetres);
    }

    @Override
    public void addEcho(int tap, ComplexBuffer delayed, ComplexBuffer out) {
        curve.multiplyAndAdd(masts[tap], delayed, out);
    }

    @Override
    public void setSpeedKmh(double newSpeedKmh) {
        speedKmh = newSpeedKmh;
        maxDopplerHz = ChannelModel.maxDopplerHz(speedKmh, carrierHz);
        curve.follow((maxDopplerHz + Math.abs(offsetHz)) / sampleRateHz);
    }

    @Override
    public List<ChannelPath> paths() {
        return Stream.of(masts).map(Mast::describe).toList();
    }
}
