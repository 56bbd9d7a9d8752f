package org.otfs.dsp.internal.sync;

/** Notices stretches that may hold a signal in which the search found no frame. Positions are the radio's samples. */
final class Lookout {
    /** A segment of noise has this many times its mean power about once in 10^8. */
    private static final double RISE = 2.5;

    /** What follows a frame is taken for a signal at this share of the frame's power. */
    private static final double SHARE_OF_FRAME = 0.25;

    private static final double AVERAGING = 1.0 / 32;

    /** A signal may also have come unnoticed, so a stretch is named once in this many anyway. */
    private static final int ROUTINE_STRETCHES = 512;

    private final int margin;
    private final long stretch;
    private double usualPower;
    private long blindUntil;
    private long suspectFrom;

    Lookout(StreamGeometry geometry) {
        margin = geometry.preambleRadioSamples();
        stretch = stretch(geometry);
    }

    /** Returns the length of a stretch, which holds a preamble if frames follow each other in it. */
    static long stretch(StreamGeometry geometry) {
        return geometry.burstRadioSamples() + 2L * geometry.preambleRadioSamples();
    }

    /** Suspects whatever follows. */
    void startAt(long position) {
        suspectFrom = position;
        blindUntil = position;
    }

    void noteFrame(long end, double power) {
        blindUntil = end + margin / 2;
        usualPower = SHARE_OF_FRAME / RISE * power;
        suspectFrom = end + ROUTINE_STRETCHES * stretch;
    }

    /** Takes the power just before a position outside all frames, and tells whether a suspect stretch is complete. */
    boolean notePower(long position, double power) {
        if (position > blindUntil) {
            if (power > RISE * usualPower) {
                suspectFrom = Math.min(suspectFrom, position - margin);
            }
            usualPower += AVERAGING * (power - usualPower);
        }
        return position - stretch - 2L * margin > suspectFrom;
    }

    /** Tells whether a suspect stretch has begun. */
    boolean hasSuspicion(long position) {
        return suspectFrom < position;
    }

    /** Returns the start of the suspect stretch, and is done with it. */
    long takeSuspicion() {
        long from = suspectFrom;
        suspectFrom += ROUTINE_STRETCHES * stretch;
        return from;
    }
}
