package org.otfs.dsp.internal.sync;

/** A candidate preamble, placed among the radio's samples so that it can be read again under other corrections. */
final class Sighting {
    /** Where the preamble starts in delay bin 0; only roughly, unless it matched. */
    double radioSample;

    boolean matched;

    /** See {@link Detection#doubtful}. */
    boolean doubtful;

    boolean mirrored;

    /** The carrier offset that the front end left, at the working rate. */
    double cyclesPerSample;

    /** See {@link Detection#share}. */
    double share;

    /** The share of the energy that repeats, which needs no knowledge of the carrier. */
    double repeatedShare;

    void clear() {
        matched = false;
        share = 0;
        repeatedShare = 0;
    }

    /** Takes the finder's latest candidate, as the matcher described it. */
    void take(PreambleFinder finder, Detection found, FrontEnd frontEnd) {
        radioSample = frontEnd.radioSampleOf(found.origin + found.windowStart);
        matched = found.matched;
        doubtful = found.doubtful;
        mirrored = found.mirrored;
        cyclesPerSample = found.cyclesPerSample;
        share = found.share;
        repeatedShare = finder.repeatedShare();
    }

    void copyFrom(Sighting other) {
        radioSample = other.radioSample;
        matched = other.matched;
        doubtful = other.doubtful;
        mirrored = other.mirrored;
        cyclesPerSample = other.cyclesPerSample;
        share = other.share;
        repeatedShare = other.repeatedShare;
    }

    boolean isClear() {
        return matched && !doubtful;
    }

    /** Grows as any one correction comes nearer the truth. It is 0 if nothing was seen. */
    double score() {
        return repeatedShare + share;
    }
}
