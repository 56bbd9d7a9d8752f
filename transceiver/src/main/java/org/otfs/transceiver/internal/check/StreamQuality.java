package org.otfs.transceiver.internal.check;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;

/**
 * What a receiving stream brought in a spell of listening.
 *
 * @param rateHz samples delivered in each second of the computer's clock; NaN if too few came to tell
 * @param samplesLost the length of the overruns, where it is known
 * @param excerpt the longest run of samples with no gap, or the start of it
 */
record StreamQuality(double rateHz, long overruns, long samplesLost, ComplexBuffer excerpt) {
    private static final int BLOCK_SAMPLES = 16_384;
    private static final int EXCERPT_SAMPLES = 1 << 19;

    /** Oscillators, DC removal and the JIT settle for this long after the first sample, and nothing in it counts. */
    private static final double SETTLING_SECONDS = 0.25;

    /** The rate is measured between the promptest reads in this share of the spell at each end. */
    private static final double END_SHARE = 0.25;

    /** The read that came soonest for its samples. Buffers and the scheduler only ever make a read later. */
    private static final class PromptestRead {
        double lateSeconds = Double.POSITIVE_INFINITY;
        double seconds = Double.NaN;
        long samples;

        void offer(double atSeconds, long samplesSoFar, double nominalRateHz) {
            if (atSeconds - samplesSoFar / nominalRateHz < lateSeconds) {
                lateSeconds = atSeconds - samplesSoFar / nominalRateHz;
                seconds = atSeconds;
                samples = samplesSoFar;
            }
        }
    }

    /** Keeps the longest run with no gap, since a jump would spread over the whole spectrum. */
    private static final class Excerpt {
        private ComplexBuffer run = new ComplexBuffer(EXCERPT_SAMPLES);
        private ComplexBuffer longest = new ComplexBuffer(EXCERPT_SAMPLES);
        private int runLength;
        private int longestLength;

        void add(SampleBlock block) {
            if (block.gapBefore() != 0) {
                endRun();
            }
            int count = Math.min(block.count(), EXCERPT_SAMPLES - runLength);
            System.arraycopy(block.re(0), 0, run.re, runLength, count);
            System.arraycopy(block.im(0), 0, run.im, runLength, count);
            runLength += count;
        }

        ComplexBuffer samples() {
            endRun();
            return new ComplexBuffer(
                    Arrays.copyOf(longest.re, longestLength), Arrays.copyOf(longest.im, longestLength));
        }

        private void endRun() {
            if (runLength > longestLength) {
                ComplexBuffer spare = longest;
                longest = run;
                longestLength = runLength;
                run = spare;
            }
            runLength = 0;
        }
    }

    /** Reads and does little else, so that a loss is the radio's or the bus's and not the reader's. */
    static StreamQuality listen(SampleSource source, double seconds, LongSupplier clockNanos, BooleanSupplier stopped)
            throws IOException {
        SampleBlock block = new SampleBlock(source.channels(), BLOCK_SAMPLES);
        Excerpt excerpt = new Excerpt();
        PromptestRead first = new PromptestRead();
        PromptestRead last = new PromptestRead();
        long samples = 0;
        long overruns = 0;
        long samplesLost = 0;
        long startNanos = 0;
        boolean started = false;
        double elapsed = 0;
        while (elapsed < seconds && !stopped.getAsBoolean() && source.read(block)) {
            if (block.count() == 0) {
                continue;
            }
            long nowNanos = clockNanos.getAsLong();
            startNanos = started ? startNanos : nowNanos;
            started = true;
            elapsed = (nowNanos - startNanos) * 1e-9 - SETTLING_SECONDS;
            if (elapsed < 0) {
                continue;
            }
            samples += block.count();
            overruns += block.gapBefore() == 0 ? 0 : 1;
            samplesLost += Math.max(0, block.gapBefore());
            excerpt.add(block);
            if (elapsed < END_SHARE * seconds) {
                first.offer(elapsed, samples, source.sampleRateHz());
            } else if (elapsed > (1 - END_SHARE) * seconds) {
                last.offer(elapsed, samples, source.sampleRateHz());
            }
        }
        double rateHz = (last.samples - first.samples) / (last.seconds - first.seconds);
        return new StreamQuality(rateHz, overruns, samplesLost, excerpt.samples());
    }
}
