package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** What a synchroniser has found wrong with its input. Its thread writes, and any may read. */
public final class FaultLog {
    private static final int MOST_TONES = 32;

    /** This takes an SNR of about 5 dB, at which a header is safe. */
    private static final double CLEAN_ECHO_SHARE = 0.82;

    /**
     * A tone that was taken out.
     *
     * @param offsetHz from the centre of the radio's samples
     * @param power while it was there, full scale being 1
     */
    public record RemovedTone(double offsetHz, double power) {}

    private static final class ToneTally {
        double weightedHz;
        double energy;
        long samples;
        long until;

        double offsetHz() {
            return weightedHz / energy;
        }
    }

    private final double sameToneHz;
    private final ToneTally[] tones = new ToneTally[MOST_TONES];
    private final Corrections latest;
    private int toneCount;
    private long frames;
    private long cleanPreambles;
    private long slips;
    private boolean startedSlipped;
    private double rateErrorSum;
    private long rateErrorCount;
    private double crestSum;
    private long crestCount;

    FaultLog(StreamGeometry geometry) {
        // Fading spreads the sender's carrier leak over up to one spacing.
        sameToneHz = geometry.layout().profile().spacingHz();
        latest = new Corrections(geometry.antennas());
        Arrays.setAll(tones, slot -> new ToneTally());
    }

    /** Returns the tones, strongest first. Those within a subcarrier spacing of each other count as one. */
    public synchronized List<RemovedTone> tones() {
        return Arrays.stream(tones, 0, toneCount)
                .map(tone -> new RemovedTone(tone.offsetHz(), tone.energy / tone.samples))
                .sorted(Comparator.comparingDouble(RemovedTone::power).reversed())
                .toList();
    }

    /** Returns how many frames had a preamble that a steady channel within the guard explains, with little noise. */
    public synchronized long cleanPreambles() {
        return cleanPreambles;
    }

    /** Tells whether the first frame was one value out of step. */
    public synchronized boolean startedSlipped() {
        return startedSlipped;
    }

    /** Returns how often the stream slipped by one value after its first frame. */
    public synchronized long slips() {
        return slips;
    }

    /** Returns how far Q is behind I, in the radio's samples, on the antenna where that is most. */
    public synchronized double skewSamples() {
        return Arrays.stream(latest.balances)
                .map(balance -> balance.skewSamples)
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
    }

    /** Returns the power of the strongest image that is being cancelled, relative to the signal. */
    public synchronized double imagePower() {
        return Arrays.stream(latest.balances)
                .mapToDouble(IqBalance::imagePower)
                .max()
                .orElseThrow();
    }

    /** Returns the true sample rate over the stated one, less 1; 0 unless it is being corrected and pilots confirm it. */
    public synchronized double rateError() {
        return latest.rateError == 0 || rateErrorCount == 0 ? 0 : rateErrorSum / rateErrorCount;
    }

    /** Returns the highest power of a frame over its mean, as an average of a few frames; NaN without any. */
    public synchronized double crest() {
        return crestSum / crestCount;
    }

    /** Takes the energy that was removed at one frequency from the {@code samples} before position {@code until}. */
    synchronized void noteTone(double offsetHz, double energy, long until, int samples) {
        int slot = 0;
        while (slot < toneCount && Math.abs(tones[slot].offsetHz() - offsetHz) > sameToneHz) {
            slot++;
        }
        if (slot < MOST_TONES) {
            toneCount = Math.max(toneCount, slot + 1);
            ToneTally tone = tones[slot];
            tone.weightedHz += energy * offsetHz;
            tone.energy += energy;
            tone.samples += Math.max(0, Math.min(samples, until - tone.until));
            tone.until = Math.max(tone.until, until);
        }
    }

    /** Takes a frame that was passed on, and the corrections that it had. */
    synchronized void noteFrame(Detection found, Corrections corrections) {
        cleanPreambles += found.echoShare > CLEAN_ECHO_SHARE && !found.echoBeyondGuard ? 1 : 0;
        if (frames++ == 0) {
            startedSlipped = corrections.slipped;
        } else if (corrections.slipped != latest.slipped) {
            slips++;
        }
        latest.copyFrom(corrections);
    }

    synchronized void noteRateError(double error) {
        rateErrorSum += error;
        rateErrorCount++;
    }

    synchronized void forgetRateErrors() {
        rateErrorSum = 0;
        rateErrorCount = 0;
    }

    synchronized void noteCrest(double crest) {
        crestSum += crest;
        crestCount++;
    }
}
