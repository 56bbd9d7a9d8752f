package org.otfs.dsp.internal.channel;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.Resampler;

/** The difference between two radios' oscillators: sample clock, carrier offset, drift and phase noise. */
public final class Oscillators {
    public static final int LATENCY = 14;

    private final double sampleRateHz;
    private final double driftHzPerSecond;
    private final double phaseStepRadians;
    private final RandomGenerator random;
    private final @Nullable Resampler clock;
    private final Mixer carrier = new Mixer(0);
    private double offsetHz;
    private double phaseRadians;
    private long samples;

    /** Antennas that share an oscillator are given generators with the same seed. */
    public Oscillators(ChannelSettings settings, double sampleRateHz, RandomGenerator random) {
        this.sampleRateHz = sampleRateHz;
        this.random = random;
        offsetHz = settings.carrierOffsetHz;
        driftHzPerSecond = settings.driftHzPerSecond;
        phaseStepRadians = Math.sqrt(2 * Math.PI * settings.linewidthHz / sampleRateHz);
        clock = settings.clockOffsetPpm == 0
                ? null
                : new Resampler(
                        Interpolator.lowPass(1, LATENCY - 2), 1 + 1e-6 * settings.clockOffsetPpm, MultipathLink.CHUNK);
    }

    public void setOffsetHz(double hertz) {
        offsetHz = hertz;
    }

    /** Works in place and returns the new length, which a clock offset changes now and then. */
    public int apply(ComplexBuffer signal, int inputs) {
        int count = clock == null ? inputs : clock.process(signal, 0, inputs, signal, 0);
        double seconds = samples / sampleRateHz;
        samples += count;
        carrier.tune((offsetHz + driftHzPerSecond * Math.abs(seconds - Math.rint(seconds))) / sampleRateHz);
        carrier.mix(signal, 0, 1, signal, 0, count);
        for (int i = 0; phaseStepRadians > 0 && i < count; i++) {
            phaseRadians += phaseStepRadians * random.nextGaussian();
            double cos = Math.cos(phaseRadians);
            double sin = Math.sin(phaseRadians);
            signal.set(i, signal.re[i] * cos - signal.im[i] * sin, signal.re[i] * sin + signal.im[i] * cos);
        }
        return count;
    }
}
