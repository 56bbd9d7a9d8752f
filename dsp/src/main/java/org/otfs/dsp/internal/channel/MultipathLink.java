package org.otfs.dsp.internal.channel;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.ChannelTap;
import org.otfs.dsp.internal.filter.Pulses;
import org.otfs.dsp.internal.kernel.Kernels;

/** The paths from one antenna to another: a delay line, read between its samples, and a moving gain on each tap. */
public final class MultipathLink {
    /** The channel works in steps of this many samples. Inputs wait until they fill a step. */
    public static final int CHUNK = 256;

    /** Every path is late by this many samples, so that its interpolating filter can look ahead. */
    public static final int LATENCY = 12;

    /** A filter is made again once its path has moved this far. */
    private static final double DELAY_STEP_SAMPLES = 1.0 / 512;

    private static final float[] WHOLE_SAMPLES = {1};

    private static final class FractionalDelay {
        final float[] sinc = new float[2 * LATENCY];
        float[] filter = WHOLE_SAMPLES;
        int oldestSample;
        double samples = Double.NEGATIVE_INFINITY;

        void moveTo(double delaySamples) {
            if (Math.abs(delaySamples - samples) < DELAY_STEP_SAMPLES) {
                return;
            }
            samples = delaySamples;
            int whole = (int) delaySamples;
            filter = whole == delaySamples ? WHOLE_SAMPLES : sinc;
            oldestSample = whole + (whole == delaySamples ? LATENCY : 2 * LATENCY);
            for (int tap = 0; tap < sinc.length; tap++) {
                sinc[tap] = (float) Pulses.lowPass(LATENCY - tap - (delaySamples - whole), 1, LATENCY);
            }
        }
    }

    private final MovingTaps taps;
    private final FractionalDelay[] delays;
    private final double sampleRateHz;
    private final double lateSeconds;
    private final ComplexBuffer history;
    private final ComplexBuffer delayed = new ComplexBuffer(CHUNK);
    private final int memory;

    /** Every path of this link is later, shifted and turned by the amounts given. */
    public MultipathLink(
            ChannelSettings settings,
            double sampleRateHz,
            double lateSeconds,
            double offsetHz,
            double turnCycles,
            RandomGenerator random) {
        ChannelModel model = settings.model;
        this.sampleRateHz = sampleRateHz;
        this.lateSeconds = lateSeconds;
        List<ChannelTap> own = model.taps().stream()
                .map(tap -> new ChannelTap(
                        tap.path().turned(2 * Math.PI * turnCycles).shifted(offsetHz), tap.fading()))
                .toList();
        taps = switch (model.motion()) {
            case NONE, REFLECTORS, SATELLITE -> new Reflectors(own, settings, sampleRateHz, random);
            case SCATTERING -> new ScatteredTaps(own, settings, sampleRateHz, random);
            case TRAIN -> new TrainTaps(settings, sampleRateHz, offsetHz, random);
        };
        delays = new FractionalDelay[own.size()];
        Arrays.setAll(delays, tap -> new FractionalDelay());
        memory = (int) ((model.longestDelaySeconds() + lateSeconds) * sampleRateHz) + 2 * LATENCY + 1;
        history = new ComplexBuffer(memory + CHUNK);
    }

    /** Returns how many samples an input takes to die away. */
    public int memory() {
        return memory;
    }

    public void setSpeedKmh(double speedKmh) {
        taps.setSpeedKmh(speedKmh);
    }

    /** Adds the echoes of one chunk to {@code out}. */
    public void addEchoes(ComplexBuffer in, ComplexBuffer out) {
        in.copyTo(0, history, memory, CHUNK);
        for (int tap = 0; tap < delays.length; tap++) {
            FractionalDelay delay = delays[tap];
            delay.moveTo((taps.delaySeconds(tap) + lateSeconds) * sampleRateHz);
            Kernels.ARRAY.fir(history, memory - delay.oldestSample, delay.filter, delayed, 0, CHUNK);
            taps.addEcho(tap, delayed, out);
        }
        history.copyTo(CHUNK, history, 0, memory);
        taps.endChunk();
    }

    /** Returns the paths as they are now, for display beside an estimate. */
    public List<ChannelPath> paths() {
        return taps.paths().stream().map(path -> path.delayed(lateSeconds)).toList();
    }
}
