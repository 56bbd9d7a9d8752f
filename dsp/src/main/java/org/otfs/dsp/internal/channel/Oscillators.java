package org.otfs.dsp.internal.channel;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.Resampler;

/**
 * The difference between two radios' oscillators: sample clock, carrier offset, drift and phase noise. A satellite's
 * motion acts on them too.
 */
public final class Oscillators {
    public static final int LATENCY = 14;

    private final double sampleRateHz;
    private final double driftHzPerSecond;
    private final double phaseStepRadians;
    private final RandomGenerator random;
    private final ChannelSettings settings;
    private final Mixer carrier = new Mixer(0);
    private @Nullable Resampler clock;
    private double offsetHz;
    private double phaseRadians;
    private long samples;
    private long samplesIntoPass;

    /** Antennas that share an oscillator are given generators with the same seed. */
    public Oscillators(ChannelSettings settings, double sampleRateHz, RandomGenerator random) {
        this.sampleRateHz = sampleRateHz;
        this.random = random;
        this.settings = settings;
        offsetHz = settings.carrierOffsetHz;
        driftHzPerSecond = settings.driftHzPerSecond;
        phaseStepRadians = Math.sqrt(2 * Math.PI * settings.linewidthHz / sampleRateHz);
        startModel();
    }

    /** Starts the pass of a satellite, if that is what the settings now name. */
    public void startModel() {
        samplesIntoPass = 0;
        if (clock == null && (settings.clockOffsetPpm != 0 || hearsSatellite())) {
            clock = new Resampler(Interpolator.lowPass(1, LATENCY - 2), 1, MultipathLink.CHUNK);
        }
    }

    /** Returns the Doppler shift that a satellite gives to every path now. */
    public double satelliteShiftHz() {
        return 1e-6 * satellitePpm() * settings.carrierHz;
    }

    public void setOffsetHz(double hertz) {
        offsetHz = hertz;
    }

    /** Works in place and returns the new length, which a clock offset changes now and then. */
    public int apply(ComplexBuffer signal, int inputs) {
        int count = inputs;
        if (clock != null) {
            clock.setStep(1 + 1e-6 * (settings.clockOffsetPpm + satellitePpm()));
            count = clock.process(signal, 0, inputs, signal, 0);
        }
        double seconds = samples / sampleRateHz;
        samples += count;
        double driftHz = driftHzPerSecond * Math.abs(seconds - Math.rint(seconds));
        carrier.tune((offsetHz + driftHz + satelliteShiftHz()) / sampleRateHz);
        samplesIntoPass += count;
        carrier.mix(signal, 0, 1, signal, 0, count);
        for (int i = 0; phaseStepRadians > 0 && i < count; i++) {
            phaseRadians += phaseStepRadians * random.nextGaussian();
            double cos = Math.cos(phaseRadians);
            double sin = Math.sin(phaseRadians);
            signal.set(i, signal.re[i] * cos - signal.im[i] * sin, signal.re[i] * sin + signal.im[i] * cos);
        }
        return count;
    }

    private boolean hearsSatellite() {
        return settings.model.motion() == ChannelModel.Motion.SATELLITE;
    }

    private double satellitePpm() {
        return hearsSatellite()
                ? SatellitePass.shiftPpm(settings.secondsFromZenith + samplesIntoPass / sampleRateHz)
                : 0;
    }
}
