package org.otfs.dsp.internal.sync;

/** A candidate preamble, placed among the radio's samples so that it can be read again under other corrections. */
final class Sighting {
    /** A preamble repeats this well from an SNR of about -2 dB on. */
    private static final double LEAST_REPEATED = 0.5;

    /** Where the preamble starts in delay bin 0; only roughly, unless it matched. */
    double radioSample;

    boolean matched;

    /** Whether it matched beyond doubt, so that corrections may rest on it. */
    boolean clear;

    /** See {@link Detection#doubtful}. */
    boolean doubtful;

    boolean mirrored;

    /** The carrier offset that the front end left, at the working rate. */
    double cyclesPerSample;

    /** See {@link Detection#share}. */
    double share;

    /** See {@link Detection#echoShare}. */
    double echoShare;

    /** See {@link Detection#repeatedShare}. */
    double repeatedShare;

    void reset() {
        matched = false;
        clear = false;
        share = 0;
        echoShare = 0;
        repeatedShare = 0;
    }

    /** Takes a candidate that was found in the output of {@code frontEnd}. */
    void take(Detection found, FrontEnd frontEnd) {
        radioSample = frontEnd.radioSampleOf(found.origin + found.windowStart);
        matched = found.matched && found.wideband;
        clear = matched && found.convincing && !found.doubtful && found.repeatedShare > LEAST_REPEATED;
        doubtful = found.doubtful;
        mirrored = found.mirrored;
        cyclesPerSample = found.cyclesPerSample;
        share = found.share;
        echoShare = found.matched ? found.echoShare : 0;
        repeatedShare = found.repeatedShare;
    }

    void copyFrom(Sighting other) {
        radioSample = other.radioSample;
        matched = other.matched;
        clear = other.clear;
        doubtful = other.doubtful;
        mirrored = other.mirrored;
        cyclesPerSample = other.cyclesPerSample;
        share = other.share;
        echoShare = other.echoShare;
        repeatedShare = other.repeatedShare;
    }

    /** Grows as any one correction comes nearer the truth. It is 0 if nothing was seen. */
    double score() {
        return repeatedShare + share;
    }
}
