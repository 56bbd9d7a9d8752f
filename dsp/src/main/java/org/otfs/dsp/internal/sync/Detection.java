package org.otfs.dsp.internal.sync;

/** What the preamble tells about a frame. Times are in samples at the working rate. */
final class Detection {
    /** The sample of the stream that the times count from. */
    long origin;

    /** Where the strongest echo of the preamble starts. */
    double preambleStart;

    /** Where the preamble starts in delay bin 0; only roughly, unless it matched. */
    double windowStart;

    /** Where the cyclic prefix starts in delay bin 0. */
    double bodyStart;

    /** How well the preamble matched, 1 being the least that noise alone does not reach. */
    double strength;

    /** The share of the samples' energy that the preamble explains. */
    double share;

    /** The same from its echoes taken one by one, which is steadier. Valid if it matched. */
    double echoShare;

    /** The share that repeats as a preamble does, which needs no knowledge of the carrier. */
    double repeatedShare;

    /** Whether the explained share is much less, as when a fault has distorted the preamble. */
    boolean doubtful;

    /** Whether it is more than data would reach in many tries. */
    boolean convincing;

    boolean wideband;
    boolean matched;
    long radioSample;
    double cyclesPerSample;
    boolean mirrored;
    boolean echoBeyondGuard;
}
