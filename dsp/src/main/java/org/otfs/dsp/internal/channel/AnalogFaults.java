package org.otfs.dsp.internal.channel;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.internal.filter.Mixer;

/** One antenna's way to its converter: noise and interference, then the receiver's own faults, then its gain. */
public final class AnalogFaults implements LastStage {
    /** The gain is set once, as a user would, to bring everything that arrives to this level. */
    private static final double OUTPUT_RMS = 0.2;

    private final ChannelSettings settings;
    private final double noiseBandwidths;
    private final double dataPower;
    private final RandomGenerator random;
    private final Mixer[] tones;
    private final @Nullable IqSkew skew;
    private final ComplexBuffer ones = new ComplexBuffer(2 * MultipathLink.CHUNK);
    private final long impulsePeriod;
    private final double notchShare;
    private long untilImpulse;
    private double notchRe;
    private double notchIm;
    private double noisePower;

    /** @param noiseBandwidths the sample rate over the signal's bandwidth */
    public AnalogFaults(
            ChannelSettings settings,
            double sampleRateHz,
            double noiseBandwidths,
            double dataPower,
            RandomGenerator random) {
        this.settings = settings;
        this.noiseBandwidths = noiseBandwidths;
        this.dataPower = dataPower;
        this.random = random;
        tones = Stream.concat(Stream.of(settings.toneOffsetHz), settings.moreToneOffsetsHz.stream())
                .map(offsetHz -> new Mixer(offsetHz / sampleRateHz))
                .toArray(Mixer[]::new);
        skew = settings.iqSkewSamples == 0 ? null : new IqSkew(settings.iqSkewSamples, ones.length());
        Arrays.fill(ones.re, 1);
        impulsePeriod = Math.max(1, Math.round(settings.impulsePeriodSeconds * sampleRateHz));
        untilImpulse = random.nextLong(impulsePeriod);
        notchShare = 1 - Math.exp(-2 * Math.PI * settings.notchHz / sampleRateHz);
        setSnrDb(settings.snrDb);
    }

    @Override
    public void setSnrDb(double decibels) {
        noisePower = dataPower * noiseBandwidths / powerRatio(decibels);
    }

    @Override
    public int apply(ComplexBuffer signal, int count) {
        addNoise(signal, count);
        addInterference(signal, count);
        if (Double.isFinite(settings.clipDb)) {
            clip(signal, count, (float) amplitude(settings.clipDb));
        }
        if (notchShare > 0) {
            notch(signal, count);
        }
        double arriving = dataPower * powerRatio(Math.max(0, settings.levelSwingDb))
                + noisePower
                + dataPower
                        * (powerRatio(settings.dcDb)
                                + tones.length * powerRatio(settings.toneDb)
                                + powerRatio(settings.carrierLeakDb));
        float gain = (float) (OUTPUT_RMS / Math.sqrt(arriving));
        // Adding a real share of the conjugate is a gain error between I and Q, and an imaginary share mixes them.
        double imageSize = Math.sqrt(powerRatio(settings.iqImageDb));
        float image = (float) (imageSize * Math.cos(Math.toRadians(settings.iqImageDegrees)));
        float crosstalk = (float) (imageSize * Math.sin(Math.toRadians(settings.iqImageDegrees)));
        for (int i = 0; crosstalk != 0 && i < count; i++) {
            signal.set(i, signal.re[i] + crosstalk * signal.im[i], signal.im[i] + crosstalk * signal.re[i]);
        }
        if (skew != null) {
            skew.apply(signal, count);
        }
        float dc = (float) amplitude(settings.dcDb) * gain;
        convert(signal.re, count, gain * (1 + image), 0.8f * dc);
        convert(signal.im, count, gain * (1 - image), -0.6f * dc);
        for (int i = 0; settings.swapIq && i < count; i++) {
            signal.set(i, signal.im[i], signal.re[i]);
        }
        return count;
    }

    private double amplitude(double decibels) {
        return Math.sqrt(dataPower * powerRatio(decibels));
    }

    static double powerRatio(double decibels) {
        return Math.pow(10, decibels / 10);
    }

    private void addNoise(ComplexBuffer signal, int count) {
        float deviation = (float) Math.sqrt(noisePower / 2);
        for (int i = 0; deviation > 0 && i < count; i++) {
            signal.re[i] += deviation * (float) random.nextGaussian();
            signal.im[i] += deviation * (float) random.nextGaussian();
        }
    }

    private void addInterference(ComplexBuffer signal, int count) {
        if (Double.isFinite(settings.toneDb)) {
            for (Mixer tone : tones) {
                tone.mixAndAdd(ones, amplitude(settings.toneDb), 0, signal, 0, count);
            }
        }
        if (Double.isFinite(settings.impulseDb)) {
            for (; untilImpulse < count; untilImpulse += impulsePeriod) {
                double angle = 2 * Math.PI * random.nextDouble();
                signal.re[(int) untilImpulse] += (float) (amplitude(settings.impulseDb) * Math.cos(angle));
                signal.im[(int) untilImpulse] += (float) (amplitude(settings.impulseDb) * Math.sin(angle));
            }
            untilImpulse -= count;
        }
    }

    private static void clip(ComplexBuffer signal, int count, float limit) {
        for (int i = 0; i < count; i++) {
            if (signal.power(i) > limit * limit) {
                float scale = limit / (float) Math.sqrt(signal.power(i));
                signal.re[i] *= scale;
                signal.im[i] *= scale;
            }
        }
    }

    private void notch(ComplexBuffer signal, int count) {
        for (int i = 0; i < count; i++) {
            signal.set(i, signal.re[i] - notchRe, signal.im[i] - notchIm);
            notchRe += notchShare * signal.re[i];
            notchIm += notchShare * signal.im[i];
        }
    }

    private void convert(float[] values, int count, float gain, float offset) {
        for (int i = 0; i < count; i++) {
            values[i] = gain * values[i] + offset;
        }
        if (settings.converterBits > 0) {
            float steps = 1 << (settings.converterBits - 1);
            for (int i = 0; i < count; i++) {
                values[i] = Math.max(-steps, Math.min(steps - 1, (float) Math.rint(values[i] * steps))) / steps;
            }
        }
    }
}
