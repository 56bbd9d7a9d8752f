package org.otfs.dsp.internal.modem;

/** What a search for impulses and narrow interferers found in a frame. */
enum Interference {
    NOT_SOUGHT,
    ABSENT,
    /** Pilots were blanked that either an impulse or a peak of the fading had lifted. */
    DOUBTFUL,
    CUT_OUT
}
