package org.otfs.dsp.internal.channel;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelSettings;

/** What happens to one transmitter's bursts as wholes: a lost start, a level that changes, and a carrier beside them. */
public final class BurstFaults {
    /** A burst starts with the first sample after this many exact zeros. */
    private static final int SILENCE_SAMPLES = 64;

    private final long damagedSamples;
    private final float strongGain;
    private final float leak;
    private long zeros = SILENCE_SAMPLES;
    private long samplesIntoBurst;
    private boolean strong = true;

    /** @param dataPower this port's share of it */
    public BurstFaults(ChannelSettings settings, double sampleRateHz, double dataPower) {
        leak = (float) Math.sqrt(dataPower * AnalogFaults.powerRatio(settings.carrierLeakDb));
        damagedSamples = Math.round(settings.damagedStartSeconds * sampleRateHz);
        strongGain = (float) Math.sqrt(AnalogFaults.powerRatio(settings.levelSwingDb));
    }

    public void apply(ComplexBuffer samples, int count) {
        if (damagedSamples != 0 || strongGain != 1) {
            scaleBursts(samples, count);
        }
        for (int i = 0; leak != 0 && i < count; i++) {
            samples.re[i] += leak;
        }
    }

    private void scaleBursts(ComplexBuffer samples, int count) {
        for (int i = 0; i < count; i++) {
            boolean silent = samples.re[i] == 0 && samples.im[i] == 0;
            if (!silent && zeros >= SILENCE_SAMPLES) {
                samplesIntoBurst = 0;
                strong = !strong;
            }
            zeros = silent ? zeros + 1 : 0;
            float level = strong ? strongGain : 1;
            float gain = samplesIntoBurst++ < damagedSamples ? 0 : level;
            samples.re[i] *= gain;
            samples.im[i] *= gain;
        }
    }
}
