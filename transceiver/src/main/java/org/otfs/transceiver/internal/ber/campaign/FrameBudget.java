package org.otfs.transceiver.internal.ber.campaign;

/**
 * When a point has enough frames. It is applied to the frames in the order of their numbers, not of their finishing.
 *
 * @param bitErrors stop at this many, or 0 for no such limit
 * @param frameErrors stop at this many, or 0 for no such limit
 * @param minFrames errors end no point sooner, since one deep fade can hold any number of them
 */
public record FrameBudget(long frames, long bitErrors, long frameErrors, long minFrames) {
    public static final long UNLIMITED = 1_000_000_000;

    public static FrameBudget afterFrames(long frames) {
        return new FrameBudget(frames, 0, 0, 1);
    }

    /** Takes the tally of some or all of the frames numbered below {@code next}. */
    boolean isMet(Tally tally, long next) {
        return next >= frames || (tally.frames() >= minFrames && errorShare(tally) >= 1);
    }

    /** Returns a guess at the share of the work that is done. */
    double progress(Tally tally, long next) {
        double byErrors = Math.min(errorShare(tally), (double) tally.frames() / minFrames);
        return Math.min(1, Math.max((double) next / frames, byErrors));
    }

    String options() {
        return "--frames " + frames
                + (bitErrors > 0 ? " --errors " + bitErrors : "")
                + (frameErrors > 0 ? " --frame-errors " + frameErrors : "")
                + (bitErrors + frameErrors > 0 ? " --min-frames " + minFrames : "");
    }

    private double errorShare(Tally tally) {
        return Math.max(
                bitErrors > 0 ? (double) tally.bitErrors() / bitErrors : 0,
                frameErrors > 0 ? (double) tally.frameErrors() / frameErrors : 0);
    }
}
