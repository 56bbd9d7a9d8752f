package org.otfs.dsp.internal.channel;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.filter.Resampler;
import org.otfs.dsp.internal.kernel.Kernels;

/** Readies a faded signal for a real transmitter: noise within its band alone, the radio's rate and offset, and headroom. */
public final class ConverterFeed implements LastStage {
    /** How many inputs a change of rate holds back. */
    public static final int LATENCY = 42;

    /** In flat Rayleigh fading a pilot then reaches full scale a few times in a million. */
    private static final double HEADROOM_DB = 9;

    /** What the radio takes: its sample rate, and where the carrier lies in its samples. */
    public record RadioInput(double rateHz, double carrierOffsetHz) {}

    private final double dataPower;
    private final BandNoise noise;
    private final @Nullable Resampler resampler;
    private final Mixer carrier;
    private double noisePower;
    private long clippedSamples;

    public ConverterFeed(
            double inputRateHz, double bandwidthHz, double dataPower, RadioInput radio, RandomGenerator random) {
        this.dataPower = dataPower;
        noise = new BandNoise(inputRateHz / bandwidthHz, random);
        double step = inputRateHz / radio.rateHz;
        resampler = step == 1
                ? null
                : new Resampler(
                        Interpolator.lowPass(Math.min(1, 1 / step), LATENCY - 2), step, 2 * MultipathLink.CHUNK);
        carrier = new Mixer(radio.carrierOffsetHz / radio.rateHz);
    }

    @Override
    public void setSnrDb(double decibels) {
        noisePower = dataPower / AnalogFaults.powerRatio(decibels);
    }

    /** Noise takes its power from the signal, so that the transmitter's mean power is the same at any SNR. */
    @Override
    public int apply(ComplexBuffer signal, int inputs) {
        if (noisePower > 0) {
            noise.add(noisePower, signal, inputs);
        }
        int count = resampler == null ? inputs : resampler.process(signal, 0, inputs, signal, 0);
        double signalShare = dataPower / (dataPower + BandNoise.WIDTH * noisePower);
        carrier.mix(signal, 0, Math.sqrt(signalShare * AnalogFaults.powerRatio(-HEADROOM_DB)), signal, 0, count);
        if (Kernels.ARRAY.peak(signal.re, 0, count) > 1 || Kernels.ARRAY.peak(signal.im, 0, count) > 1) {
            clip(signal, count);
        }
        return count;
    }

    public long clippedSamples() {
        return clippedSamples;
    }

    private void clip(ComplexBuffer signal, int count) {
        for (int i = 0; i < count; i++) {
            float peak = Math.max(Math.abs(signal.re[i]), Math.abs(signal.im[i]));
            if (peak > 1) {
                signal.set(i, signal.re[i] / peak, signal.im[i] / peak);
                clippedSamples++;
            }
        }
    }
}
