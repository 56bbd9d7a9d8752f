package org.otfs.transceiver.internal.pipeline;

/**
 * What a receive pipeline has done so far.
 *
 * @param samples those read on each channel, dropped ones included
 * @param overruns the gaps in the stream, whether the radio or the pipeline lost the samples
 * @param lostSamples their length, where it is known
 * @param frames the frames found and passed on, good or not
 * @param framesShed the failed frames that were denied extra effort, to keep up
 * @param framesSkipped those that a user's receiver had no time for, which are not among {@code frames}
 * @param wallSeconds from the first sample read to the last frame delivered, or to now while the pipeline runs
 * @param backlog the share of the sample ring that waits for the synchroniser; blocks are dropped at 1
 */
public record ReceiveCounts(
        long samples,
        long overruns,
        long lostSamples,
        long frames,
        long framesShed,
        long framesSkipped,
        double wallSeconds,
        double backlog) {}
